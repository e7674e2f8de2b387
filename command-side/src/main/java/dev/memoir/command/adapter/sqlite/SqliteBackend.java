package dev.memoir.command.adapter.sqlite;

import com.zaxxer.hikari.HikariDataSource;
import dev.memoir.command.runtime.database.ConnectionPools;
import dev.memoir.command.runtime.database.DatabaseBackend;
import dev.memoir.command.runtime.database.EventColumn;
import dev.memoir.command.runtime.database.Migrations;
import dev.memoir.command.runtime.database.NotificationTopic;
import dev.memoir.command.runtime.database.UnusableDatabaseException;
import dev.memoir.common.port.EventLog;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;
import org.axonframework.eventhandling.DomainEventData;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;
import org.sqlite.SQLiteJDBCLoader;

/** SQLite for a single process, which has no other nodes to exclude or to tell. */
public final class SqliteBackend implements DatabaseBackend {

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
    private static final int WRITER_CACHE_KB = 16 * 1024;
    private static final int KEPT_WAL_BYTES = 16 * 1024 * 1024;
    private static final Set<Integer> OUTAGES = Set.of(
            SQLiteErrorCode.SQLITE_FULL.code,
            SQLiteErrorCode.SQLITE_IOERR.code,
            SQLiteErrorCode.SQLITE_BUSY.code,
            SQLiteErrorCode.SQLITE_CANTOPEN.code,
            SQLiteErrorCode.SQLITE_READONLY.code);

    private static final String INSERT = "INSERT INTO event (%s) VALUES (?%s)"
            .formatted(EventColumn.NAMES, ", ?".repeat(EventColumn.values().length - 1));

    private final DataSource direct;
    private final HikariDataSource writer;
    private final HikariDataSource readers;

    private SqliteBackend(DataSource direct, HikariDataSource writer, HikariDataSource readers) {
        this.direct = direct;
        this.writer = writer;
        this.readers = readers;
    }

    /**
     * Opens the file, or makes it.
     *
     * @throws UnusableDatabaseException if it is damaged or of a newer schema. It is left as it is
     */
    public static SqliteBackend open(Path file) {
        loadLibrary();
        DatabaseFile.prepare(file);
        DataSource writing = source(file, writing());
        DatabaseFile.check(file, writing);
        Migrations.apply(SqliteBackend.class, writing, file.toString());
        DatabaseFile.keepWriteAheadLog(file, writing);
        HikariDataSource readers = ConnectionPools.readers(source(file, new SQLiteConfig()), LONGEST_WAIT);
        readers.setConnectionInitSql("PRAGMA query_only = true");
        return new SqliteBackend(writing, ConnectionPools.writer(writing, 1, LONGEST_WAIT), readers);
    }

    private static void loadLibrary() {
        try {
            SQLiteJDBCLoader.initialize();
        } catch (Exception e) {
            throw new UnusableDatabaseException(
                    "SQLite's library cannot be unpacked and run in %s. Name a writable folder that is not mounted noexec: JAVA_OPTS=-Dorg.sqlite.tmpdir=FOLDER"
                            .formatted(System.getProperty("org.sqlite.tmpdir", System.getProperty("java.io.tmpdir"))),
                    e);
        }
    }

    private static SQLiteConfig writing() {
        SQLiteConfig config = new SQLiteConfig();
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        // An erased key must not stay behind in a free page.
        config.setPragma(SQLiteConfig.Pragma.SECURE_DELETE, "true");
        config.setJournalSizeLimit(KEPT_WAL_BYTES);
        config.setCacheSize(-WRITER_CACHE_KB);
        config.setGetGeneratedKeys(false);
        return config;
    }

    private static DataSource source(Path file, SQLiteConfig config) {
        config.setBusyTimeout((int) LONGEST_WAIT.toMillis());
        config.setTempStore(SQLiteConfig.TempStore.MEMORY);
        SQLiteDataSource source = new StatementCachingDataSource(config);
        source.setUrl("jdbc:sqlite:" + file.toAbsolutePath().toUri());
        return source;
    }

    @Override
    public HikariDataSource writer() {
        return writer;
    }

    @Override
    public DataSource readers() {
        return readers;
    }

    @Override
    public boolean shared() {
        return false;
    }

    @Override
    public long commit(Connection writer, List<DomainEventData<byte[]>> events, Set<NotificationTopic> topics)
            throws SQLException {
        long position = events.isEmpty() ? EventLog.START : insert(writer, events);
        writer.commit();
        return position;
    }

    private static long insert(Connection writer, List<DomainEventData<byte[]>> events) throws SQLException {
        try (PreparedStatement insert = writer.prepareStatement(INSERT)) {
            for (DomainEventData<byte[]> event : events) {
                int parameter = 1;
                for (EventColumn column : EventColumn.values()) {
                    insert.setObject(parameter++, column.of(event));
                }
                insert.executeUpdate();
            }
        }
        try (PreparedStatement last = writer.prepareStatement("SELECT last_insert_rowid()");
                ResultSet row = last.executeQuery()) {
            row.next();
            return row.getLong(1);
        }
    }

    /** Pages are wiped as they change, which leaves their old images in the write-ahead log. */
    @Override
    public boolean scrub() throws SQLException {
        try (Connection connection = direct.getConnection();
                Statement statement = connection.createStatement()) {
            // Every command waits meanwhile.
            statement.execute("PRAGMA busy_timeout = 200");
            try (ResultSet busy = statement.executeQuery("PRAGMA wal_checkpoint(TRUNCATE)")) {
                return busy.next() && busy.getInt(1) == 0;
            }
        }
    }

    @Override
    public boolean isDuplicateKey(SQLException failure) {
        return failure instanceof SQLiteException sqlite
                && (sqlite.getResultCode() == SQLiteErrorCode.SQLITE_CONSTRAINT_UNIQUE
                        || sqlite.getResultCode() == SQLiteErrorCode.SQLITE_CONSTRAINT_PRIMARYKEY);
    }

    @Override
    public boolean isOutage(SQLException failure) {
        return OUTAGES.contains(failure.getErrorCode());
    }

    /** The writer goes last, so that it moves the write-ahead log into the file. */
    @Override
    public void close() {
        readers.close();
        writer.close();
    }
}
