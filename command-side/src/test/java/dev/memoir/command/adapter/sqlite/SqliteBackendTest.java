package dev.memoir.command.adapter.sqlite;

import static dev.memoir.command.Requests.store;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.UnusableDatabaseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SqliteBackendTest {

    @AutoClose
    private final TestStorage storage = TestStorage.sqlite();

    @Test
    void commitsAreSyncedToAWriteAheadLogAndDeletesAreOverwritten() {
        Database database = storage.open();

        database.write(() -> assertThat(Stream.of("journal_mode", "synchronous", "fullfsync", "secure_delete")
                        .map(name -> database.first("PRAGMA " + name, row -> row.getString(1))
                                .orElseThrow()))
                .containsExactly("wal", "2", "1", "1"));
    }

    @Test
    void aNewerSchemaStopsTheStart() throws IOException {
        try (Database database = storage.open()) {
            database.update(
                    "INSERT INTO flyway_schema_history (installed_rank, version, description, type, script, installed_by, execution_time, success)"
                            + " VALUES (999, '999', 'dreams', 'SQL', 'V999__dreams.sql', '', 1, true)");
        }

        assertRefusedAndUntouched("newer Memoir");
    }

    @Test
    void aFileThatIsNoDatabaseStopsTheStart() throws IOException {
        Files.createDirectories(storage.file().getParent());
        Files.writeString(storage.file(), "A shopping list. ".repeat(100));

        assertRefusedAndUntouched("damaged");
    }

    @Test
    void aFileThatWasCutShortStopsTheStart() throws IOException {
        byte[] whole = closedDatabase();
        Files.write(storage.file(), Arrays.copyOf(whole, whole.length / 2));

        assertRefusedAndUntouched("damaged");
    }

    @Test
    void aPageThatWasOverwrittenStopsTheStart() throws IOException {
        byte[] bytes = closedDatabase();
        Arrays.fill(bytes, 5 * 4096, 6 * 4096, (byte) 0x55);
        Files.write(storage.file(), bytes);

        assertRefusedAndUntouched("damaged");
    }

    @Test
    void aWriteAheadLogWithoutItsFileStopsTheStart() throws IOException {
        Files.createDirectories(storage.file().getParent());
        Path wal = Files.writeString(storage.file().resolveSibling("memoir.db-wal"), "frames");

        assertThatThrownBy(storage::open).isInstanceOf(UnusableDatabaseException.class);
        assertThat(wal).hasContent("frames");
    }

    @Test
    void anotherProgramsDatabaseStopsTheStart() throws IOException, SQLException {
        Files.createDirectories(storage.file().getParent());
        try (var connection = DriverManager.getConnection(
                        "jdbc:sqlite:" + storage.file().toUri());
                var statement = connection.createStatement()) {
            statement.execute("CREATE TABLE recipe (name TEXT)");
        }

        assertRefusedAndUntouched("database of its own");
    }

    @Test
    void aFullDiskRefusesAWriteWholeAndTakesItOnceThereIsRoom() {
        TestNode node = storage.start();
        Database database = node.bean(Database.class);
        StoreMemory large = store("x".repeat(200_000));
        limitPages(database, 1);

        assertThatThrownBy(() -> node.send(large)).isInstanceOf(Refusal.Unavailable.class);
        assertThat(node.events()).isEmpty();

        limitPages(database, 1_000_000);
        assertThat(node.send(large).version()).isOne();
    }

    /** SQLite reports a file at its limit as a full disk. A limit below the file's size means its size. */
    private static void limitPages(Database database, int pages) {
        database.write(() -> database.first("PRAGMA max_page_count = " + pages, row -> row.getLong(1)));
    }

    private byte[] closedDatabase() throws IOException {
        storage.open().close();
        return Files.readAllBytes(storage.file());
    }

    private void assertRefusedAndUntouched(String advice) throws IOException {
        byte[] before = Files.readAllBytes(storage.file());

        assertThatThrownBy(storage::open)
                .isInstanceOf(UnusableDatabaseException.class)
                .hasMessageContainingAll(storage.file().toString(), advice);
        assertThat(storage.file()).hasBinaryContent(before);
    }
}
