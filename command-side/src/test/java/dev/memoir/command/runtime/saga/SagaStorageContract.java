package dev.memoir.command.runtime.saga;

import static dev.memoir.command.Requests.WRITER;
import static dev.memoir.command.Requests.draft;
import static dev.memoir.command.Requests.rewrite;
import static dev.memoir.command.Requests.store;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.DeleteMemory;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryEvent.MemoryDeleted;
import dev.memoir.api.memory.MemoryEvent.MemoryStored;
import dev.memoir.api.memory.MemoryEvent.MemoryUpdated;
import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.message.MetaDataKeys;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.LazyTransactionManager;
import dev.memoir.command.runtime.serialization.SagaTypes;
import dev.memoir.command.runtime.serialization.StorageSerializer;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.common.port.DamagedVaultException;
import dev.memoir.common.port.EventLog;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.axonframework.config.Configuration;
import org.axonframework.config.DefaultConfigurer;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventhandling.PropagatingErrorHandler;
import org.axonframework.eventhandling.TrackingEventProcessorConfiguration;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.axonframework.eventhandling.tokenstore.UnableToClaimTokenException;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.modelling.saga.AssociationValue;
import org.axonframework.modelling.saga.EndSaga;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.StartSaga;
import org.axonframework.modelling.saga.repository.SagaStore;
import org.axonframework.serialization.Serializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Runs a saga on a real tracking processor. */
@Timeout(60)
abstract class SagaStorageContract {

    @AutoClose
    private final TestStorage storage;

    private final TestNode node;
    private final SagaStore<Object> sagas;

    /** What the saga does when its memory is stored. */
    interface Step {
        void run(String memory);
    }

    public static final class Watcher {

        private long version;

        @StartSaga
        @SagaEventHandler(associationProperty = "stream")
        void on(MemoryStored event, Step step) {
            step.run(event.stream());
            version = event.version();
        }

        @SagaEventHandler(associationProperty = "stream")
        void on(MemoryUpdated event) {
            version = event.version();
        }

        @EndSaga
        @SagaEventHandler(associationProperty = "stream")
        void on(MemoryDeleted event) {}
    }

    @SuppressWarnings("unchecked")
    SagaStorageContract(TestStorage storage) {
        this.storage = storage;
        this.node = storage.start();
        this.sagas = node.bean(SagaStore.class);
    }

    @Test
    void aSagaCarriesOnFromWhereItsProcessorStopped() {
        AtomicInteger started = new AtomicInteger();
        Configuration first = run(memory -> started.incrementAndGet());
        String id = node.send(store("Tea")).id();
        await().until(() -> versionsSeen(id).equals(List.of(1L)));
        first.shutdown();
        node.send(rewrite(WRITER, id, "Coffee"));

        run(memory -> started.incrementAndGet());

        await().until(() -> versionsSeen(id).equals(List.of(2L)));
        node.send(new DeleteMemory(WRITER, id, Expected.ANY));
        await().until(() -> versionsSeen(id).isEmpty());
        assertThat(started).hasValue(1);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void writesGoOnWhileASagaWaits() {
        CompletableFuture<String> waiting = new CompletableFuture<>();
        CompletableFuture<Void> answer = new CompletableFuture<>();
        run(memory -> {
            waiting.complete(memory);
            answer.join();
        });
        storage.closeLater(() -> answer.complete(null));
        node.send(store("Tea"));
        waiting.join();

        assertThat(node.send(store("Coffee")).version()).isOne();
    }

    @Test
    void aSagasCommandsCommitWithItAndOneThatIsRefusedLeavesNothing() {
        Caller saga = Caller.saga(Caller.DEFAULT_TENANT, "watcher");
        MemoryDraft refused = draft("Water", "nobody", null);
        run(memory -> {
            node.send(rewrite(saga, memory, "Coffee"));
            assertThatThrownBy(() -> node.send(new StoreMemory(saga, refused))).isInstanceOf(Refusal.NotFound.class);
        });

        String id = node.send(store("Tea")).id();

        await().until(() -> versionsSeen(id).equals(List.of(2L)));
        assertThat(node.events())
                .extracting(event -> event.getMetaData().get(MetaDataKeys.ACTOR))
                .containsExactly("key_writer", "saga:watcher");
        assertThatThrownBy(() -> node.bean(ContentKeyStore.class).find(refused.stream()))
                .isInstanceOf(DamagedVaultException.class);
    }

    @Test
    void aClaimThatWasNotReleasedHoldsAgainstOtherNodesButNotAgainstARestartOfTheOnlyOne() {
        TokenStore tokens = node.bean(TokenStore.class);
        tokens.initializeTokenSegments("tiering", 1);
        tokens.storeToken(new GlobalSequenceTrackingToken(7), "tiering", 0);
        Optional<String> identifier = tokens.retrieveStorageIdentifier();
        if (!node.bean(Database.class).shared()) {
            // Only one process at a time may use an SQLite file. No processor holds this claim, so nothing releases it.
            node.close();
        }
        Database database = storage.open();
        TokenStore next = new VaultTokenStore(database, new StorageSerializer(new SagaTypes(List.of())));

        if (database.shared()) {
            assertThatThrownBy(() -> next.fetchToken("tiering", 0)).isInstanceOf(UnableToClaimTokenException.class);
            tokens.releaseClaim("tiering", 0);
        }

        assertThat(next.fetchToken("tiering", 0)).isEqualTo(new GlobalSequenceTrackingToken(7));
        assertThat(next.retrieveStorageIdentifier()).isPresent().isEqualTo(identifier);
    }

    private Configuration run(Step step) {
        Configuration axon = DefaultConfigurer.defaultConfiguration(false)
                .configureSerializer(c -> node.bean(Serializer.class))
                .configureEventStore(c -> node.bean(EventStore.class))
                .configureTransactionManager(c -> node.bean(LazyTransactionManager.class))
                .registerComponent(Step.class, c -> step)
                .eventProcessing(processing -> processing
                        .registerTokenStore(c -> node.bean(TokenStore.class))
                        .registerSagaStore(c -> sagas)
                        .registerDefaultListenerInvocationErrorHandler(c -> PropagatingErrorHandler.INSTANCE)
                        .registerTrackingEventProcessorConfiguration(
                                c -> TrackingEventProcessorConfiguration.forSingleThreadedProcessing()
                                        // By default it skips what is logged before its thread has started.
                                        .andInitialTrackingToken(source ->
                                                node.bean(EventLog.class).tokenAfter(EventLog.START)))
                        .registerSaga(Watcher.class))
                .start();
        storage.closeLater(axon::shutdown);
        return axon;
    }

    private List<Long> versionsSeen(String memory) {
        return sagas.findSagas(Watcher.class, new AssociationValue("stream", memory)).stream()
                .map(id -> sagas.loadSaga(Watcher.class, id))
                .filter(Objects::nonNull)
                .map(entry -> entry.saga().version)
                .toList();
    }
}
