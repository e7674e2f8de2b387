package dev.memoir.command.adapter.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Event;
import dev.memoir.command.PostgresServer;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.common.port.EventLog;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.axonframework.common.stream.BlockingStream;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.postgresql.ds.PGSimpleDataSource;

@Tag("slow")
@Timeout(120)
class PgBouncerTest {

    @AutoClose
    private final TestStorage storage = TestStorage.postgres();

    private String pooled(String mode) throws IOException {
        return storage.closeLater(new PgBouncer(storage.postgresUrl(), mode)).url();
    }

    @Test
    void aNodeLearnsOfAnothersEventsErasuresAndProjections() throws Exception {
        String url = pooled("transaction");
        TestNode writer = storage.start(url);
        TestNode other = storage.start(url);
        EventLog log = other.bean(EventLog.class);

        try (BlockingStream<TrackedEventMessage<?>> stream = log.openStream(log.tokenAfter(log.head()))) {
            assertThat(stream.peek()).isEmpty();
            // More than the driver runs before it prepares a statement in its session.
            for (int write = 0; write < 12; write++) {
                String id =
                        writer.store(Caller.ROOT, "Ada likes tea", null, null).id();
                assertThat(stream.hasNextAvailable(20, TimeUnit.SECONDS)).isTrue();
                assertThat(((Event) stream.nextAvailable().getPayload()).stream())
                        .isEqualTo(id);
            }
        }

        String key = writer.store(Caller.ROOT, "Ada likes coffee", null, null).id();
        assertThat(other.bean(ContentKeyStore.class).erased(key)).isFalse();
        writer.bean(ContentKeyStore.class).erase(Caller.DEFAULT_TENANT, List.of(key));
        await().until(() -> other.bean(ContentKeyStore.class).erased(key));

        Semaphore told = new Semaphore(0);
        other.bean(ChangeNotifier.class).listen(told::release);
        writer.bean(ChangeNotifier.class).signal();
        assertThat(told.tryAcquire(20, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void writesAreSyncedAndLeaveNoSettingInThePoolersSessions() throws Exception {
        String name = storage.open()
                .first("SELECT current_database()", row -> row.getString(1))
                .orElseThrow();
        PostgresServer.execute("ALTER DATABASE " + name + " SET synchronous_commit = off");
        TestNode node = storage.start(pooled("transaction"));
        Database database = node.bean(Database.class);

        for (int session = 0; session < 20; session++) {
            database.write(
                    () -> assertThat(setting(database, "synchronous_commit")).isEqualTo("on"));
            assertThat(setting(database, "synchronous_commit")).isEqualTo("off");
        }
    }

    @Test
    void onlyTransactionModeIsPolled() throws Exception {
        assertThat(Stream.of(storage.postgresUrl(), pooled("session"), pooled("transaction"))
                        .map(PgBouncerTest::isPolled))
                .containsExactly(false, false, true);
    }

    private static String setting(Database database, String name) {
        return database.first("SHOW " + name, row -> row.getString(1)).orElseThrow();
    }

    private static boolean isPolled(String url) {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setUrl(url);
        return assertDoesNotThrow(() -> PostgresPoller.isNeeded(source));
    }
}
