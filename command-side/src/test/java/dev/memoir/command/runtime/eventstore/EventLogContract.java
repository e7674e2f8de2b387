package dev.memoir.command.runtime.eventstore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.access.AccessEvent.TenantCreated;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.memory.MemoryEvent.MemoryDeleted;
import dev.memoir.api.message.Event;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Ids;
import dev.memoir.command.Race;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.LazyTransactionManager;
import dev.memoir.command.runtime.serialization.SagaTypes;
import dev.memoir.command.runtime.serialization.StorageSerializer;
import dev.memoir.common.port.EventLog;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.axonframework.common.transaction.Transaction;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventhandling.GenericDomainEventMessage;
import org.axonframework.eventhandling.TrackedEventData;
import org.axonframework.eventhandling.TrackingEventStream;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventsourcing.eventstore.DomainEventStream;
import org.axonframework.modelling.command.AggregateStreamCreationException;
import org.axonframework.modelling.command.ConcurrencyException;
import org.axonframework.serialization.SerializationException;
import org.axonframework.serialization.upcasting.event.NoOpEventUpcaster;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
abstract class EventLogContract {

    @AutoClose
    private final TestStorage storage;

    private final Database database;
    private final SqlEventStore log;

    EventLogContract(TestStorage storage) {
        this.storage = storage;
        this.database = storage.open();
        this.log = new SqlEventStore(
                database, new StorageSerializer(new SagaTypes(List.of())), NoOpEventUpcaster.INSTANCE);
    }

    @Test
    void anEmptyLogStandsAtTheStart() {
        assertThat(log.head()).isEqualTo(EventLog.START);
        assertThat(List.of(log.createTailToken(), log.createHeadToken(), log.createTokenAt(Instant.now())))
                .containsOnly(log.tokenAfter(EventLog.START));
        assertThat(log.lastSequenceNumberFor("a")).isEmpty();
        assertThat(log.openStream(null).peek()).isEmpty();
    }

    @Test
    void keepsItsIdentity() {
        assertThat(new SqlEventStore(
                                storage.open(),
                                new StorageSerializer(new SagaTypes(List.of())),
                                NoOpEventUpcaster.INSTANCE)
                        .identity())
                .isNotBlank()
                .isEqualTo(log.identity());
    }

    @Test
    void aLongStreamComesBackWholeAndInOrder() {
        log.publish(events("a", 600));

        List<Long> expected = LongStream.range(0, 600).boxed().toList();
        assertThat(log.readEvents("a").asStream().map(DomainEventMessage::getSequenceNumber))
                .isEqualTo(expected);
        assertThat(log.openStream(null)
                        .asStream()
                        .limit(600)
                        .map(event -> ((MemoryEvent) event.getPayload()).version()))
                .isEqualTo(expected);
        assertThat(log.lastSequenceNumberFor("a")).contains(599L);
    }

    @Test
    void aStreamWhoseFirstEventsHaveLeftTheTableIsStillFound() {
        log.publish(events("a", 42));
        database.update("DELETE FROM event WHERE sequence_number < 40");

        assertThat(log.readEvents("a", 0).asStream().map(DomainEventMessage::getSequenceNumber))
                .containsExactly(40L, 41L);
    }

    @Test
    void tokensMarkTheHeadAndAMomentInTime() throws InterruptedException {
        Instant noon = Instant.parse("2026-03-01T12:00:00Z");
        log.publish(eventAt("morning", noon.minusSeconds(1)));
        TrackingToken head = log.createHeadToken();
        log.publish(eventAt("noon", noon));

        assertThat(log.createTokenAt(noon)).isEqualTo(head);
        assertThat(log.createTokenAt(noon.plusSeconds(1))).isEqualTo(log.tokenAfter(log.head()));
        assertThat(streams(log.openStream(head))).containsExactly("noon");
    }

    @Test
    void aSequenceNumberIsTakenOnce() {
        log.publish(events("a", 2));

        assertThatThrownBy(() -> log.publish(event("a", 1))).isInstanceOf(ConcurrencyException.class);
        assertThatThrownBy(() -> log.publish(event("b", 0), event("a", 0)))
                .isInstanceOf(AggregateStreamCreationException.class);
        assertThat(log.lastSequenceNumberFor("b")).isEmpty();
    }

    @Test
    void readersNeitherSeeNorWaitForAnOpenTransactionAndPassWhatItRolledBack() throws InterruptedException {
        TrackingEventStream stream = log.openStream(null);
        Transaction transaction = database.transactions().startTransaction();
        log.publish(events("lost", 600));

        assertThat(Race.elsewhere(log::head)).isEqualTo(EventLog.START);
        assertThat(Race.elsewhere(stream::peek)).isEmpty();

        transaction.rollback();
        log.publish(event("kept", 0));
        assertThat(streams(stream)).containsExactly("kept");
    }

    @Test
    void anInnerTransactionRollsBackAloneAndCommitsWithTheOuterOne() throws InterruptedException {
        LazyTransactionManager transactions = database.transactions();
        transactions.executeInTransaction(() -> {
            for (String stream : List.of("first", "second")) {
                assertThatThrownBy(() -> transactions.executeInTransaction(
                                () -> log.publish(event("lost", 0), event("lost", 0))))
                        .isInstanceOf(AggregateStreamCreationException.class);
                transactions.executeInTransaction(() -> log.publish(event(stream, 0)));
            }
            assertThat(Race.elsewhere(log::head)).isEqualTo(EventLog.START);
        });

        assertThat(streams(log.openStream(null))).containsExactly("first", "second");
    }

    @Test
    void aWaitingReaderIsWokenByEveryCommitAndMissesNone() {
        TrackingEventStream stream = log.openStream(null);
        CompletableFuture<List<Long>> read = CompletableFuture.supplyAsync(
                () -> stream.asStream()
                        .limit(200)
                        .map(event -> SqlEventStorageEngine.positionOf(event.trackingToken()))
                        .toList(),
                work -> new Thread(work).start());

        Race.of(4, writer -> {
            events("writer" + writer, 50).forEach(log::publish);
            return writer;
        });

        assertThat(read).succeedsWithin(Duration.ofSeconds(30));
        assertThat(read.join()).isSorted().doesNotHaveDuplicates().endsWith(log.head());
    }

    @Test
    void aBatchIsBoundedInBytesButHoldsOneEventOfAnySize() {
        for (int megabytes : new int[] {3, 1, 1, 1}) {
            String id = Ids.tenant();
            log.publish(new GenericDomainEventMessage<>(
                    "Tenant",
                    id,
                    0,
                    new TenantCreated(id, id, Instant.EPOCH, new Sealed<>(id, "x".repeat(megabytes << 20)))));
        }
        SqlEventStorageEngine engine = new SqlEventStorageEngine(
                database, new StorageSerializer(new SagaTypes(List.of())), NoOpEventUpcaster.INSTANCE);

        List<? extends TrackedEventData<?>> first = engine.fetchTrackedEvents(null, 100);

        assertThat(first).hasSize(1);
        assertThat(engine.fetchTrackedEvents(first.get(0).trackingToken(), 100)).hasSize(2);
    }

    @Test
    void aStreamOfLargeEventsIsReadWholeButOneBatchAtATime() {
        IntStream.range(0, 7)
                .forEach(sequence -> log.publish(new GenericDomainEventMessage<>(
                        "Tenant",
                        "large",
                        sequence,
                        new TenantCreated("t", "large", Instant.EPOCH, new Sealed<>("k", "x".repeat(1 << 20))))));
        assertThat(log.readEvents("large", 1).asStream().map(DomainEventMessage::getSequenceNumber))
                .containsExactly(1L, 2L, 3L, 4L, 5L, 6L);

        DomainEventStream begun = log.readEvents("large", 0);
        begun.next();
        database.update("DELETE FROM event WHERE sequence_number = 3");
        assertThat(begun.asStream().map(DomainEventMessage::getSequenceNumber)).containsExactly(1L, 2L, 4L, 5L, 6L);
    }

    @Test
    void anEventOfAnUnknownTypeStopsAReaderAgainAndAgain() throws InterruptedException {
        log.publish(event("before", 0), event("newer", 0), event("after", 0));
        database.update("UPDATE event SET event_type = 'memory.dreamt' WHERE stream = 'newer'");
        TrackingEventStream stream = log.openStream(null);

        assertThat(((Event) stream.nextAvailable().getPayload()).stream()).isEqualTo("before");
        assertThatThrownBy(stream::nextAvailable).isInstanceOf(SerializationException.class);
        assertThatThrownBy(stream::peek)
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("memory.dreamt");
    }

    @Test
    void aSnapshotStandsForTheEventsUpToIt() {
        log.publish(events("a", 3));
        log.storeSnapshot(event("a", 1));
        log.storeSnapshot(event("a", 1));

        assertThat(log.readEvents("a").asStream().map(DomainEventMessage::getSequenceNumber))
                .containsExactly(1L, 2L);
    }

    private static List<String> streams(TrackingEventStream stream) throws InterruptedException {
        List<String> streams = new ArrayList<>();
        while (stream.hasNextAvailable()) {
            streams.add(((Event) stream.nextAvailable().getPayload()).stream());
        }
        return streams;
    }

    private static List<DomainEventMessage<?>> events(String stream, int count) {
        return IntStream.range(0, count)
                .<DomainEventMessage<?>>mapToObj(sequence -> event(stream, sequence))
                .toList();
    }

    private static DomainEventMessage<?> event(String stream, long sequence) {
        return new GenericDomainEventMessage<>(
                "Memory", stream, sequence, new MemoryDeleted("tenant", stream, sequence, Instant.EPOCH));
    }

    private static DomainEventMessage<?> eventAt(String stream, Instant at) {
        return new GenericDomainEventMessage<>("Memory", stream, 0, event(stream, 0), at);
    }
}
