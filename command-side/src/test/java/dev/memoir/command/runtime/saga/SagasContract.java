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
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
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
        try (TestNode withoutTheSaga = storage.start()) {
            withoutTheSaga.newCollection(Caller.ROOT);
        }
        TestNode first = start((left, renames, gateway) -> steps.add(left));
        awaitDeadlines(first, 1);

        first.close();

        TestNode second = start((left, renames, gateway) -> steps.add(left));
        storage.moveClock(Duration.ofHours(1));
        awaitDeadlines(second, 0);
        assertThat(steps).containsExactly(3, 2, 1);
    }

    @Test
    void aStepThatFailsIsRunAgainAndItsCommandsStand() {
        TestNode node = start((left, renames, gateway) -> {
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
        CompletableFuture<Void> release = new CompletableFuture<>();
        TestNode node = start((left, renames, gateway) -> {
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

    @Test
    void oneTenantsStuckStepsLeaveThreadsForAnother() {
        CompletableFuture<Void> release = new CompletableFuture<>();
        int perTenant = DeadlineTurns.DEFAULT_LIMITS.perTenant();
        AtomicInteger started = new AtomicInteger();
        TestNode node = start((left, renames, gateway) -> {
            if (started.incrementAndGet() <= perTenant) {
                release.join();
            } else {
                steps.add(left);
            }
        });
        int sagas = 2 * DeadlineTurns.DEFAULT_LIMITS.total();
        IntStream.range(0, sagas).forEach(n -> node.newCollection(Caller.ROOT));
        awaitDeadlines(node, sagas);
        storage.moveClock(Duration.ofHours(1));
        await().until(() -> started.get() == perTenant);

        node.newCollection(Requests.STRANGER);
        awaitDeadlines(node, sagas + 1);
        storage.moveClock(Duration.ofHours(1));
        awaitDeadlines(node, sagas);
        assertThat(steps).containsExactly(3, 2, 1);

        release.complete(null);
        awaitDeadlines(node, 0);
    }

    String startCountdown(TestNode node) {
        String collection = node.newCollection(Caller.ROOT);
        awaitDeadlines(node, 1);
        storage.moveClock(Duration.ofHours(1));
        return collection;
    }

    TestNode start(CountdownSaga.Witness witness) {
        return storage.startWith(witness);
    }

    static void awaitDeadlines(TestNode node, int count) {
        await().atMost(Duration.ofSeconds(60))
                .until(() -> node.bean(Database.class)
                                .list(
                                        "SELECT due_at FROM deadline WHERE saga_type = 'countdown'",
                                        row -> row.getLong(1))
                                .size()
                        == count);
    }
}
