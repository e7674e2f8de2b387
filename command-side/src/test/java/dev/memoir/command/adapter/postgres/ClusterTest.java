package dev.memoir.command.adapter.postgres;

import static dev.memoir.command.Requests.WRITER;
import static dev.memoir.command.Requests.rewrite;
import static dev.memoir.command.Requests.store;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.access.IssueKey;
import dev.memoir.api.access.RevokeKey;
import dev.memoir.api.access.Secret;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.message.Event;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;
import dev.memoir.command.PostgresServer;
import dev.memoir.command.Race;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.port.KeyAuthenticator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Two nodes on one PostgreSQL database. */
@Timeout(90)
@Tag("slow")
class ClusterTest {

    @AutoClose
    private final TestStorage storage = TestStorage.postgres();

    private final TestNode first = storage.start();
    private final TestNode second = storage.start();

    @Test
    void writesToOneMemoryThroughBothLoseNothing() {
        String id = first.send(store("0")).id();

        Race.of(4, runner -> {
            for (int i = 0; i < 10; i++) {
                increment(either(runner), id);
            }
            return runner;
        });

        assertThat(read(second, id))
                .extracting(MemoryView::content, MemoryView::version)
                .containsExactly("40", 41L);
    }

    @Test
    void aReaderOnOneMissesNoEventOfEither() {
        var stream = second.bean(EventLog.class).openStream(null);
        CompletableFuture<List<String>> read = CompletableFuture.supplyAsync(
                () -> stream.asStream()
                        .limit(101)
                        .map(event -> ((Event) event.getPayload()).stream())
                        .toList(),
                work -> new Thread(work).start());

        List<String> stored = new ArrayList<>();
        Race.of(
                        4,
                        runner -> Stream.generate(
                                        () -> either(runner).send(store("Tea")).id())
                                .limit(25)
                                .toList())
                .forEach(stored::addAll);
        stored.add(
                first.send(store("Only a notification can announce this one")).id());

        assertThat(read.join()).containsExactlyInAnyOrderElementsOf(stored);
    }

    @Test
    void retriesThroughBothStoreOnce() {
        assertThat(new HashSet<>(Race.of(6, runner -> either(runner).sendOnce("key", store("Tea")))))
                .hasSize(1);
    }

    @Test
    void whatOneRevokesOrErasesEndsOnTheOther() {
        Secret secret = Secret.generate();
        first.send(new IssueKey(Caller.ROOT, "key_1", secret.hash(), Scope.READ, null, null));
        assertThat(second.bean(KeyAuthenticator.class).authenticate(secret)).isPresent();
        assertThat(second.bean(ContentKeyStore.class).find("key_1")).isPresent();

        first.send(new RevokeKey(Caller.ROOT, "key_1"));
        assertThat(second.bean(KeyAuthenticator.class).authenticate(secret)).isEmpty();

        first.bean(ContentKeyStore.class).erase(Caller.DEFAULT_TENANT, List.of("key_1"));
        await().until(() -> second.bean(ContentKeyStore.class).find("key_1").isEmpty());
    }

    @Test
    void aSignalIsHeardOnBothEachTime() throws InterruptedException {
        Semaphore here = heard(first);
        Semaphore there = heard(second);

        for (int i = 0; i < 20; i++) {
            first.bean(ChangeNotifier.class).signal();
            assertThat(here.tryAcquire()).isTrue();
            there.acquire();
        }
    }

    @Test
    void anOutageIsUnavailableAndNobodyMissesWhatFollowsIt() throws InterruptedException {
        String name = first.bean(Database.class)
                .first("SELECT current_database()", row -> row.getString(1))
                .orElseThrow();
        var stream = second.bean(EventLog.class).openStream(null);
        assertThat(stream.peek()).isEmpty();
        Semaphore notifier = heard(second);

        PostgresServer.execute("ALTER DATABASE " + name + " ALLOW_CONNECTIONS false");
        PostgresServer.execute(
                "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '" + name + "'");
        assertThat(Race.of(50, runner -> catchThrowable(() -> first.send(store("Tea")))))
                .hasOnlyElementsOfType(Refusal.Unavailable.class);
        assertThatThrownBy(() -> first.bean(KeyAuthenticator.class).authenticate(Secret.generate()))
                .isInstanceOf(Refusal.Unavailable.class);
        notifier.drainPermits();

        PostgresServer.execute("ALTER DATABASE " + name + " ALLOW_CONNECTIONS true");
        notifier.acquire();
        MemoryView stored = await().atMost(Duration.ofSeconds(30))
                .ignoreException(Refusal.Unavailable.class)
                .until(() -> first.send(store("Coffee")), Objects::nonNull);
        TrackedEventMessage<?> event = await().atMost(Duration.ofSeconds(30))
                .ignoreException(Refusal.Unavailable.class)
                .until(stream::nextAvailable, Objects::nonNull);
        assertThat(((Event) event.getPayload()).stream()).isEqualTo(stored.id());
    }

    private TestNode either(int runner) {
        return runner % 2 == 0 ? first : second;
    }

    private static Semaphore heard(TestNode node) {
        Semaphore heard = new Semaphore(0);
        node.bean(ChangeNotifier.class).listen(heard::release);
        return heard;
    }

    /** An empty patch answers with the present version. */
    private static MemoryView read(TestNode node, String id) {
        return node.send(rewrite(WRITER, id, null));
    }

    private static void increment(TestNode node, String id) {
        MemoryView seen = read(node, id);
        try {
            node.send(rewrite(
                    WRITER,
                    id,
                    Expected.version(seen.version()),
                    String.valueOf(Integer.parseInt(seen.content()) + 1)));
        } catch (Refusal.Stale lostTheRace) {
            increment(node, id);
        }
    }
}
