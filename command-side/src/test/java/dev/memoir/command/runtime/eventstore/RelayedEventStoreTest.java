package dev.memoir.command.runtime.eventstore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.DatabaseIdentity;
import dev.memoir.command.runtime.database.UnusableDatabaseException;
import dev.memoir.command.runtime.serialization.SagaTypes;
import dev.memoir.command.runtime.serialization.StorageSerializer;
import dev.memoir.common.port.EventLog;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.axonframework.common.transaction.Transaction;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.GenericDomainEventMessage;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventsourcing.eventstore.EmbeddedEventStore;
import org.axonframework.eventsourcing.eventstore.inmemory.InMemoryEventStorageEngine;
import org.axonframework.serialization.upcasting.event.NoOpEventUpcaster;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The relay's own logic, with Axon's in-memory store at the far end. It shows nothing about Axon Server itself. */
class RelayedEventStoreTest {
    private enum Fault {
        NONE,
        BEFORE_APPEND,
        AFTER_APPEND
    }

    private static final int FAR_LIMIT = 4 << 20;

    private volatile Fault fault = Fault.NONE;
    private final List<Integer> transactions = new CopyOnWriteArrayList<>();
    private final InMemoryEventStorageEngine far = new InMemoryEventStorageEngine() {
        @Override
        public void appendEvents(List<? extends EventMessage<?>> events) {
            Fault now = fault;
            if (events.stream()
                            .mapToInt(event -> event.getPayload().toString().length())
                            .sum()
                    > FAR_LIMIT) {
                throw new IllegalStateException("Over the message limit");
            }
            if (now != Fault.BEFORE_APPEND) {
                super.appendEvents(events);
                transactions.add(events.size());
            }
            if (now != Fault.NONE) {
                throw new IllegalStateException("The connection broke");
            }
        }
    };

    @AutoClose
    private final TestStorage storage = TestStorage.sqlite();

    private final Database database = storage.open();

    private EventLogStore open() {
        return open(EmbeddedEventStore.builder().storageEngine(far).build());
    }

    private EventLogStore open(EmbeddedEventStore farEnd) {
        return storage.closeLater((RelayedEventStore) EventLogStore.open(
                database,
                new StorageSerializer(new SagaTypes(List.of())),
                NoOpEventUpcaster.INSTANCE,
                Optional.of(new RemoteEventStore("The far end", farEnd, 4 * FAR_LIMIT))));
    }

    @Test
    void eventsArriveInOrderAndLeaveTheVault() {
        EventLogStore log = open();
        assertThat(log.head()).isEqualTo(EventLog.START);
        log.publish(event("a", 0), event("b", 0));
        log.publish(event("a", 1));

        assertThat(log.head()).isEqualTo(2);
        assertThat(arrived()).containsExactly("a0", "b0", "a1");
        assertThat(database.list("SELECT stream FROM event", row -> row.getString(1)))
                .isEmpty();
        assertThatThrownBy(() -> log.publish(event("a", 1))).isInstanceOf(Refusal.Conflict.class);
    }

    @Test
    void whatIsRolledBackNeverArrives() {
        EventLogStore log = open();
        Transaction transaction = database.transactions().startTransaction();
        log.publish(event("a", 0));
        transaction.rollback();
        log.publish(event("b", 0));

        assertThat(log.head()).isZero();
        assertThat(arrived()).containsExactly("b0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"BEFORE_APPEND", "AFTER_APPEND"})
    void aBrokenRelayLosesNothingAndRepeatsNothing(Fault broken) {
        EventLogStore log = open();
        log.publish(event("a", 0));
        log.head();
        fault = broken;
        log.publish(event("a", 1));
        log.publish(event("a", 2));

        assertThat(log.readEvents("a").asStream().map(DomainEventMessage::getSequenceNumber))
                .containsExactly(0L, 1L, 2L);
        assertThat(log.lastSequenceNumberFor("a")).contains(2L);
        fault = Fault.NONE;
        assertThat(log.head()).isEqualTo(2);
        assertThat(arrived()).containsExactly("a0", "a1", "a2");
    }

    @Test
    void theHeadIsUnknownWhileAnEventWaits() {
        EventLogStore log = open();
        fault = Fault.BEFORE_APPEND;
        log.publish(event("a", 0));

        assertThatThrownBy(log::head).isInstanceOf(Refusal.Unavailable.class).hasMessageContaining("The far end");
    }

    @Test
    void aBacklogGoesInBoundedTransactionsThatDivideNoCommand() {
        EventLogStore log = open();
        fault = Fault.BEFORE_APPEND;
        for (String stream : List.of("a", "b", "c", "d", "e")) {
            log.publish(heavy(stream, 3, 300_000));
        }
        log.publish(heavy("f", 10, 300_000));
        log.publish(event("g", 0));

        fault = Fault.NONE;

        await().untilAsserted(() -> assertThat(transactions).containsExactly(6, 6, 3, 10, 1));
    }

    @Test
    void aCommandThatTheFarEndKeepsRefusingGoesInPartsAndTheNextGoesWhole() {
        EventLogStore log = open();

        log.publish(heavy("a", 5, 1_000_000));
        log.publish(heavy("b", 3, 1_000_000));

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(transactions).containsExactly(2, 2, 1, 3));
    }

    @Test
    void aCommandOrAnEventThatCouldNotBeRelayedIsRefused() {
        EventLogStore log = open();

        assertThatThrownBy(() -> log.publish(heavy("a", 17, 1_000_000))).isInstanceOf(Refusal.TooLarge.class);
        assertThatThrownBy(() -> log.publish(heavy("a", 1, FAR_LIMIT))).isInstanceOf(Refusal.TooLarge.class);

        assertThat(log.head()).isEqualTo(EventLog.START);
    }

    @Test
    void aFarEndThatHoldsAnotherLogIsRefusedEvenIfThatIsLonger() {
        EventLogStore log = open();
        log.publish(event("a", 0));
        log.head();
        EmbeddedEventStore other = emptyStore();
        other.publish(event("x", 0), event("x", 1));

        assertThatThrownBy(() -> open(other))
                .isInstanceOf(UnusableDatabaseException.class)
                .hasMessageContaining("holds another log");
    }

    @Test
    void anEmptyFarEndIsRefusedByAVaultThatHasContentKeysButNoCheckpoint() {
        DatabaseIdentity.of(database, RelayedEventStore.IDENTITY_NAME);
        database.update("INSERT INTO content_key VALUES ('key', 'tenant', NULL)");

        assertThatThrownBy(this::open)
                .isInstanceOf(UnusableDatabaseException.class)
                .hasMessageContaining("The far end is empty");

        far.appendEvents(event("a", 0));
        assertThat(open().head()).isZero();
    }

    @Test
    void aVaultWithARelayedLogRefusesToOpenWithoutIt() {
        open();

        assertThatThrownBy(() -> EventLogStore.open(
                        database,
                        new StorageSerializer(new SagaTypes(List.of())),
                        NoOpEventUpcaster.INSTANCE,
                        Optional.empty()))
                .isInstanceOf(UnusableDatabaseException.class);
    }

    @Test
    void aLogThatIsInSqlStaysThere() {
        EventLogStore.open(
                        database,
                        new StorageSerializer(new SagaTypes(List.of())),
                        NoOpEventUpcaster.INSTANCE,
                        Optional.empty())
                .publish(event("a", 0));

        assertThatThrownBy(this::open).isInstanceOf(UnusableDatabaseException.class);
    }

    private static DomainEventMessage<?> event(String stream, long sequence) {
        return new GenericDomainEventMessage<>("Test", stream, sequence, stream + sequence);
    }

    private static List<? extends DomainEventMessage<?>> heavy(String stream, int events, int bytes) {
        return IntStream.range(0, events)
                .mapToObj(sequence -> new GenericDomainEventMessage<>("Test", stream, sequence, "x".repeat(bytes)))
                .toList();
    }

    private static EmbeddedEventStore emptyStore() {
        return EmbeddedEventStore.builder()
                .storageEngine(new InMemoryEventStorageEngine())
                .build();
    }

    private List<Object> arrived() {
        return far.readEvents(new GlobalSequenceTrackingToken(EventLog.START), false)
                .<Object>map(EventMessage::getPayload)
                .toList();
    }
}
