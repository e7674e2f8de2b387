package dev.memoir.query.runtime.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.usage.Access;
import dev.memoir.api.value.Tally;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccessRecorderTest {
    private record Logged(Caller caller, List<Access> accesses) implements Command<Tally> {}

    private final AccessRecorder recorder = new AccessRecorder(Logged::new, InstantSource.fixed(Instant.EPOCH));
    private final List<Logged> logged = new ArrayList<>();

    @Test
    void accessesAreAddedUpForEachTenantAndSentOnce() {
        recorder.record("one", List.of("a", "a"));
        recorder.record("other", List.of("a"));
        flush();
        flush();

        assertThat(logged).containsExactlyInAnyOrder(batch("one", 2), batch("other", 1));
    }

    @Test
    void accessesOutlastAnOutageOfTheLog() {
        recorder.record("one", List.of("a"));
        assertThatThrownBy(() -> recorder.flush(command -> {
                    throw new Refusal.Unavailable("Down");
                }))
                .isInstanceOf(Refusal.Unavailable.class);
        recorder.record("one", List.of("a"));
        flush();

        assertThat(logged).containsExactly(batch("one", 2));
    }

    private void flush() {
        recorder.flush(command -> logged.add((Logged) command));
    }

    private static Logged batch(String tenant, long count) {
        return new Logged(Caller.saga(tenant, "usage"), List.of(new Access("a", count, Instant.EPOCH)));
    }
}
