package dev.memoir.command.adapter.sqlite;

import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteDataSource;

/**
 * Connections whose commits survive a power cut on macOS too, where a plain sync stops at the drive's cache. The driver's
 * own setting for this names a pragma that SQLite does not have.
 */
class FullSyncDataSource extends SQLiteDataSource {

    FullSyncDataSource(SQLiteConfig config) {
        super(config);
    }

    @Override
    public SQLiteConnection getConnection(@Nullable String user, @Nullable String password) throws SQLException {
        SQLiteConnection connection = super.getConnection(user, password);
        try (Statement statement = connection.createStatement()) {
            statement.execute("PRAGMA fullfsync = true");
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }
}
