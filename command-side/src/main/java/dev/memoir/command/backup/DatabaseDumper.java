package dev.memoir.command.backup;

import dev.memoir.command.runtime.database.Database;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes every table from one database snapshot, so that the events, keys and sagas in it match. */
final class DatabaseDumper {
    /** PostgreSQL's driver holds this many rows at once, and an event may be over a megabyte. */
    private static final int FETCHED_ROWS = 16;

    private DatabaseDumper() {}

    static void write(Database database, OutputStream target) throws IOException {
        try (Connection connection = database.reader()) {
            connection.setAutoCommit(false);
            if (database.shared()) {
                // SQLite's transactions read from a snapshot as they are. JDBC's own method would change the session,
                // which a pooler may have given to another client by now.
                try (Statement statement = connection.createStatement()) {
                    statement.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
                }
            }
            ArchiveWriter archive = new ArchiveWriter(target);
            for (ArchiveTable table : ArchiveTable.allIn(connection)) {
                copy(table, connection, archive);
            }
            connection.rollback();
            archive.finish();
        } catch (SQLException e) {
            throw database.failures().translate(e);
        }
    }

    private static void copy(ArchiveTable table, Connection connection, ArchiveWriter archive)
            throws SQLException, IOException {
        archive.table(table);
        try (Statement statement = connection.createStatement()) {
            statement.setFetchSize(FETCHED_ROWS);
            try (ResultSet rows = statement.executeQuery(table.select())) {
                while (rows.next()) {
                    List<@Nullable Object> values = new ArrayList<>();
                    while (values.size() < table.columns().size()) {
                        values.add(rows.getObject(values.size() + 1));
                    }
                    archive.row(values);
                }
            }
        }
    }
}
