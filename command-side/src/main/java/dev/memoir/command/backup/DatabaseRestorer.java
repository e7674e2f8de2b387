package dev.memoir.command.backup;

import dev.memoir.api.value.Limits;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.Migrations;
import dev.memoir.command.runtime.database.UnusableDatabaseException;
import dev.memoir.command.runtime.eventstore.SqlEventStore;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills an empty database from an archive, in one transaction. */
public final class DatabaseRestorer {
    private static final int BATCH_ROWS = 500;
    private static final int BATCH_BYTES = 4 * Limits.KB * Limits.KB;

    private final Database database;
    private final List<ArchiveTable> known;
    private final List<List<@Nullable Object>> batch = new ArrayList<>();
    private @Nullable ArchiveTable table;
    private long batchBytes;

    private DatabaseRestorer(Database database) {
        this.database = database;
        try {
            this.known = ArchiveTable.allIn(database.writer());
        } catch (SQLException e) {
            throw database.failures().translate(e);
        }
    }

    /**
     * Returns how many events the log now has.
     *
     * @throws InvalidArchiveException if the archive is not whole
     * @throws UnusableDatabaseException if the database has been used
     */
    public static long into(Database database, InputStream archive) {
        return database.transactions().fetchInTransaction(() -> new DatabaseRestorer(database).from(archive));
    }

    private long from(InputStream archive) {
        if (known.stream()
                .anyMatch(each ->
                        database.first(each.select() + " LIMIT 1", row -> true).isPresent())) {
            throw new UnusableDatabaseException(
                    "The database is not empty. Restore into a new one, before any node is started on it.", null);
        }
        ArchiveReader.read(archive, this::add);
        flush();
        Migrations.upgradeRestoredRows(database);
        resetNodeState();
        return database.first("SELECT count(*) FROM event", row -> row.getLong(1))
                .orElseThrow();
    }

    private void add(ArchiveTable of, List<@Nullable Object> row) {
        if (!of.equals(table) || batch.size() == BATCH_ROWS || batchBytes > BATCH_BYTES) {
            flush();
        }
        table = of;
        batch.add(row);
        row.forEach(value -> batchBytes += value instanceof byte[] bytes ? bytes.length : 0);
    }

    private void flush() {
        if (table == null) {
            return;
        }
        // This check also ensures that only known table and column names reach the SQL.
        if (known.stream().noneMatch(table::fitsInto)) {
            throw new InvalidArchiveException(
                    "The archive was made by a newer Memoir. Restore it with that version.", null);
        }
        database.updateEach(table.insert(), batch);
        batch.clear();
        batchBytes = 0;
    }

    private void resetNodeState() {
        // The restored log will diverge from the original. A new identity stops the original's read stores from being
        // used with it.
        database.update("DELETE FROM birthmark WHERE name = ?", SqlEventStore.IDENTITY_NAME);
        // The nodes that held these claims and leases belong to the original database.
        database.update("UPDATE TokenEntry SET owner = NULL");
        database.update("UPDATE deadline SET leased_by = NULL, leased_until = 0");
        if (database.shared()) {
            database.list(
                    "SELECT setval(pg_get_serial_sequence('event', 'log_position'), max(log_position)) FROM event",
                    row -> true);
        }
    }
}
