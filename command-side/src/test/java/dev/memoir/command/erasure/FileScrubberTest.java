package dev.memoir.command.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.erasure.ScrubReadStores;
import dev.memoir.command.runtime.saga.ScriptedSagaGateway;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FileScrubberTest {
    private static final Caller SAGA = Caller.saga("tenant_a", "erasure");

    private final AtomicLong head = new AtomicLong(10);
    private final List<Long> scrubs = new CopyOnWriteArrayList<>();
    private final FileScrubber scrubber = new FileScrubber(head::get, () -> true);
    private final ScriptedSagaGateway gateway = new ScriptedSagaGateway().on(ScrubReadStores.class, query -> {
        scrubs.add(query.position());
        head.addAndGet(5);
        return new ScrubReadStores.Outcome(true);
    });

    @Test
    void erasuresThatWereWaitingShareOneScrub() {
        assertThat(LongStream.of(3, 10, 7)).allMatch(position -> scrubber.tryScrubUpTo(position, SAGA, gateway));

        assertThat(scrubs).containsExactly(10L);
    }

    @Test
    void keysThatWereDestroyedDuringAScrubNeedAnother() {
        scrubber.tryScrubUpTo(10, SAGA, gateway);
        scrubber.tryScrubUpTo(11, SAGA, gateway);

        assertThat(scrubs).containsExactly(10L, 15L);
    }

    @Test
    void aScrubThatDidNotFinishServesNobody() {
        gateway.on(ScrubReadStores.class, query -> new ScrubReadStores.Outcome(false));

        assertThat(LongStream.of(10, 3)).noneMatch(position -> scrubber.tryScrubUpTo(position, SAGA, gateway));
    }
}
