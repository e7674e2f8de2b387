package dev.memoir.command.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.access.IssueKey;
import dev.memoir.api.access.Secret;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.value.Ids;
import dev.memoir.command.Requests;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.UnusableDatabaseException;
import dev.memoir.common.port.BackupService;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.port.KeyAuthenticator;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A backup of one kind of database, restored into one kind. */
abstract class BackupContract {
    @AutoClose
    private final TestStorage source;

    @AutoClose
    private final TestStorage target;

    BackupContract(TestStorage source, TestStorage target) {
        this.source = source;
        this.target = target;
    }

    @Test
    void theLogKeysNamesAndSagasComeAlongAndWritingGoesOn() throws IOException {
        TestNode before = source.start();
        before.send(Requests.createAgent(Caller.ROOT, "scout"));
        Secret secret = Secret.generate();
        before.send(new IssueKey(Caller.ROOT, Ids.key(), secret.hash(), Scope.WRITE, "scout", null));
        MemoryView memory = before.store(Caller.ROOT, "Likes tea", "scout", null);
        await().until(() -> !deadlines(before).isEmpty());

        restore(archiveOf(before));
        TestNode after = target.start();

        assertThat(logOf(after)).isEqualTo(logOf(before));
        assertThat(deadlines(after)).isEqualTo(deadlines(before));
        assertThat(after.bean(EventLog.class).identity())
                .isNotEqualTo(before.bean(EventLog.class).identity());
        Caller scout = after.bean(KeyAuthenticator.class).authenticate(secret).orElseThrow();
        assertThat(after.send(Requests.rewrite(scout, memory.id(), "Likes figs"))
                        .version())
                .isEqualTo(2);
        assertThat(logOf(after))
                .startsWith(logOf(before).toArray(String[]::new))
                .hasSize(4);
    }

    @Test
    void everyEventHasItsKeyAlthoughWritesGoOn() throws Exception {
        TestNode node = source.start();
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            while (!done.get()) {
                node.send(Requests.store("More"));
            }
        });
        await().until(() -> node.bean(EventLog.class).head() > 200);
        byte[] archive = archiveOf(node);
        done.set(true);
        writer.get();

        Database restored = target.open();
        long events = DatabaseRestorer.into(restored, new ByteArrayInputStream(archive));

        assertThat(events).isGreaterThan(200);
        assertThat(restored.list("SELECT id FROM content_key", row -> row.getString(1)))
                .containsExactlyInAnyOrderElementsOf(
                        restored.list("SELECT stream FROM event", row -> row.getString(1)));
        assertThat(source.file().resolve("../../tmp").normalize()).isEmptyDirectory();
    }

    @Test
    void aBadArchiveLeavesTheDatabaseEmptyAndAUsedDatabaseIsRefused() throws IOException {
        TestNode node = source.start();
        node.send(Requests.store("Likes tea"));
        byte[] archive = archiveOf(node);
        byte[] flipped = archive.clone();
        flipped[archive.length / 2] ^= 1;
        Database database = target.open();

        for (byte[] bad : List.of(
                Arrays.copyOf(archive, archive.length - 1),
                Arrays.copyOf(archive, archive.length / 2),
                flipped,
                new byte[0])) {
            assertThatThrownBy(() -> ArchiveReader.check(new ByteArrayInputStream(bad)))
                    .isInstanceOf(InvalidArchiveException.class);
        }
        assertThatThrownBy(
                        () -> DatabaseRestorer.into(database, new ByteArrayInputStream(archive, 0, archive.length - 1)))
                .isInstanceOf(InvalidArchiveException.class);

        assertThat(DatabaseRestorer.into(database, new ByteArrayInputStream(archive)))
                .isEqualTo(1);
        assertThatThrownBy(() -> DatabaseRestorer.into(database, new ByteArrayInputStream(archive)))
                .isInstanceOf(UnusableDatabaseException.class);
    }

    private void restore(byte[] archive) {
        try (Database database = target.open()) {
            DatabaseRestorer.into(database, new ByteArrayInputStream(archive));
        }
    }

    private static byte[] archiveOf(TestNode node) throws IOException {
        try (BackupService.Archive archive = node.bean(BackupService.class).take(Caller.ROOT)) {
            return archive.bytes().readAllBytes();
        }
    }

    private static List<String> logOf(TestNode node) {
        return node.events().stream()
                .map(event -> event.trackingToken() + " " + event.getPayload() + new TreeMap<>(event.getMetaData()))
                .toList();
    }

    private static List<String> deadlines(TestNode node) {
        return node.bean(Database.class).list("SELECT id FROM deadline", row -> row.getString(1));
    }
}
