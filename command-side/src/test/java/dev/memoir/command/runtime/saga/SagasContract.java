package dev.memoir.command.runtime.saga;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Ids;
import dev.memoir.command.Requests;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.common.port.EventLog;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.axonframework.modelling.saga.repository.SagaStore;
import org.axonframework.serialization.Serializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

abstract class SagasContract {
    @AutoClose
    final TestStorage storage;

    final List<Integer> steps = new CopyOnWriteArrayList<>();

    SagasContract(TestStorage storage) {
        this.storage = storage;
    }

    @Test
    void aDeadlineOutlivesItsNodeAndFiresOnce() {
        TestNode first = storage.start();
        first.newCollection(Caller.ROOT);
        Sagas sagas = run(first, (left, renames, gateway) -> steps.add(left));
        awaitDeadlines(first, 1);
        sagas.stop();
        first.close();

        TestNode second = storage.start();
        run(second, (left, renames, gateway) -> steps.add(left));
        storage.moveClock(Duration.ofHours(1));
        awaitDeadlines(second, 0);
        assertThat(steps).containsExactly(3, 2, 1);
    }

    @Test
    void aStepThatFailsIsRunAgainAndItsCommandsStand() {
        TestNode node = storage.start();
        run(node, (left, renames, gateway) -> {
            steps.add(left);
            gateway.send(Requests.createCollection(Requests.STRANGER, "Made by a step"));
            if (steps.size() == 1) {
                throw new Refusal.Unavailable("Not now");
            }
        });
        startCountdown(node);
        await().atMost(Duration.ofSeconds(60)).until(() -> steps.size() == 4);
        awaitDeadlines(node, 4);
        assertThat(steps).containsExactly(3, 3, 2, 1);
    }

    @Test
    void aStepHoldsUpNeitherWritesNorEventsAndIsRunAgainIfItsSagaChanged() {
        TestNode node = storage.start();
        CompletableFuture<Void> release = new CompletableFuture<>();
        run(node, (left, renames, gateway) -> {
            steps.add(10 * renames + left);
            gateway.send(Requests.createAgent(Caller.ROOT, Ids.agent()));
            release.join();
        });
        String collection = startCountdown(node);
        await().until(() -> steps.size() == 1);
        node.send(Requests.renameCollection(Caller.ROOT, collection, Expected.ANY, "Other"));
        await().until(() -> node.bean(Database.class)
                .list(
                        "SELECT serializedSaga FROM SagaEntry",
                        row -> new String(row.getBytes(1), StandardCharsets.UTF_8))
                .toString()
                .contains("\"renames\":1"));
        release.complete(null);
        awaitDeadlines(node, 0);
        assertThat(steps).containsExactly(3, 13, 12, 11);
    }

    String startCountdown(TestNode node) {
        String collection = node.newCollection(Caller.ROOT);
        awaitDeadlines(node, 1);
        storage.moveClock(Duration.ofHours(1));
        return collection;
    }

    @SuppressWarnings("unchecked") // There is one saga store.
    Sagas run(TestNode node, CountdownSaga.Witness witness) {
        Sagas sagas = new Sagas(
                List.of(SagaDefinition.of("countdown", CountdownSaga.class, witness)),
                node.bean(Database.class),
                node.bean(EventLog.class),
                node.bean(TokenStore.class),
                node.bean(SagaStore.class),
                node.bean(Serializer.class),
                node.bean(SagaGateway.class),
                node.bean(InstantSource.class),
                Optional.empty());
        // The node's own runner does not know this saga.
        node.bean(Sagas.class).stop();
        sagas.start();
        storage.closeLater(sagas::stop);
        return sagas;
    }

    static void awaitDeadlines(TestNode node, int count) {
        await().atMost(Duration.ofSeconds(60))
                .until(() -> node.bean(Database.class)
                                .list(
                                        "SELECT due_at FROM deadline WHERE saga_type = 'CountdownSaga'",
                                        row -> row.getLong(1))
                                .size()
                        == count);
    }
}
