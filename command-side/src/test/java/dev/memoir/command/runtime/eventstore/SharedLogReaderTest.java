package dev.memoir.command.runtime.eventstore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.access.AccessEvent.TenantCreated;
import dev.memoir.api.message.Event;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Ids;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.serialization.SagaTypes;
import dev.memoir.command.runtime.serialization.StorageSerializer;
import dev.memoir.common.runtime.SizeLimitedBatches;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.axonframework.eventhandling.GenericDomainEventMessage;
import org.axonframework.eventhandling.TrackingEventStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SharedLogReaderTest {

    @AutoClose
    private final TestStorage storage = TestStorage.sqlite();

    private final AtomicInteger read = new AtomicInteger();
    private final SqlEventStore log = new SqlEventStore(
            storage.open(),
            new StorageSerializer(new SagaTypes(List.of())),
            events -> events.map(event -> {
                read.incrementAndGet();
                return event;
            }));

    @Test
    void nineStreamsCostOneReadOfEachEvent() throws InterruptedException {
        List<TrackingEventStream> streams =
                Stream.generate(() -> log.openStream(null)).limit(9).toList();

        for (int round = 0; round < 3; round++) {
            List<String> written = publish(300, 10);
            for (TrackingEventStream stream : streams) {
                assertThat(drain(stream)).isEqualTo(written);
            }
        }

        assertThat(read).hasValue(900);
    }

    @Test
    void aStreamThatFallsFarBehindReadsByItselfUntilItHasCaughtUp() throws InterruptedException {
        TrackingEventStream quick = log.openStream(null);
        TrackingEventStream slow = log.openStream(null);
        List<String> large = publish(24, 1 << 20);

        assertThat(drain(quick)).isEqualTo(large);
        assertThat(drain(slow)).isEqualTo(large);
        assertThat(read.getAndSet(0)).isStrictlyBetween(24 + 12, 2 * 24);

        List<String> later = publish(5, 10);
        assertThat(List.of(drain(slow), drain(quick))).containsOnly(later);
        assertThat(read).hasValue(5);
    }

    @Test
    void streamsThatBeginAnywhereAndCloseAtAnyTimeMissNothing() throws InterruptedException {
        List<String> written = new ArrayList<>(publish(3, 10));
        TrackingEventStream first = log.openStream(null);
        assertThat(drain(first)).isEqualTo(written);
        TrackingEventStream beyondTheLog = log.openStream(log.tokenAfter(1000));
        assertThat(beyondTheLog.peek()).isEmpty();
        List<String> second = publish(2, 10);
        assertThat(drain(first)).isEqualTo(second);
        beyondTheLog.close();
        List<String> third = publish(2, 10);

        assertThat(drain(first)).isEqualTo(third);
        written.addAll(second);
        written.addAll(third);
        assertThat(drain(log.openStream(null))).isEqualTo(written);
    }

    @Test
    void aProcessorsBatchEndsAfterAboutTwoMegabytes() throws InterruptedException {
        publish(10, 900_000);
        SizeLimitedBatches stream = new SizeLimitedBatches(log.openStream(null), log);

        List<Integer> batches = new ArrayList<>();
        while (stream.hasNextAvailable()) {
            int events = 0;
            for (; stream.peek().isPresent(); events++) {
                stream.nextAvailable();
            }
            batches.add(events);
        }

        assertThat(batches).containsExactly(3, 3, 3, 1);
    }

    private List<String> publish(int events, int bytes) {
        List<String> ids = Stream.generate(Ids::tenant).limit(events).toList();
        log.publish(ids.stream()
                .map(id -> new GenericDomainEventMessage<>(
                        "Tenant", id, 0, new TenantCreated(id, id, Instant.EPOCH, new Sealed<>(id, "x".repeat(bytes)))))
                .toList());
        return ids;
    }

    private static List<String> drain(TrackingEventStream stream) throws InterruptedException {
        List<String> streams = new ArrayList<>();
        while (stream.hasNextAvailable()) {
            streams.add(((Event) stream.nextAvailable().getPayload()).stream());
        }
        return streams;
    }
}
