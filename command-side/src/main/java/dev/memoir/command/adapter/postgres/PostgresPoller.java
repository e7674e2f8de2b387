package dev.memoir.command.adapter.postgres;

import dev.memoir.api.value.Ids;
import dev.memoir.command.runtime.database.NotificationTopic;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.postgresql.PGConnection;

/**
 * Takes the place of LISTEN behind a pooler in transaction mode, such as PgBouncer, where no notification arrives. It
 * looks for new events and erased keys many times a second.
 */
final class PostgresPoller {

    /** Erasing keys changes a row, so that a node can tell without reading every key again. */
    static final String NOTE_ERASURE = """
            INSERT INTO birthmark (name, value) VALUES ('last-erasure', txid_current()::text)
            ON CONFLICT (name) DO UPDATE SET value = excluded.value;
            """;

    private static final String STATE =
            "SELECT (SELECT max(log_position) FROM event), (SELECT value FROM birthmark WHERE name = 'last-erasure')";

    private static final long EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final int PROBE_MILLIS = 1000;

    private PostgresPoller() {}

    /** Whether a connection that listens hears nothing. Only behind a proxy does it take time to find out. */
    static boolean isNeeded(DataSource source) throws SQLException {
        try (Connection listener = source.getConnection();
                Statement listening = listener.createStatement()) {
            PGConnection driver = listener.unwrap(PGConnection.class);
            try (ResultSet process = listening.executeQuery("SELECT pg_backend_pid()")) {
                if (process.next() && process.getInt(1) == driver.getBackendPID()) {
                    return false;
                }
            }
            // The pooler's session may go on listening for ever, so the channel is one that is never used again.
            String channel = '"' + Ids.next("probe") + '"';
            listening.execute("LISTEN " + channel);
            try (Connection sender = source.getConnection();
                    Statement sending = sender.createStatement()) {
                sending.execute("NOTIFY " + channel);
            }
            return driver.getNotifications(PROBE_MILLIS).length == 0;
        }
    }

    /** Runs until the thread is interrupted. Read stores are not in this database, so they are always reported. */
    static void poll(DataSource pool, Consumer<NotificationTopic> listener) throws SQLException {
        long head = Long.MIN_VALUE;
        String erasure = "unknown";
        while (!Thread.currentThread().isInterrupted()) {
            long headBefore = head;
            String erasureBefore = erasure;
            try (Connection connection = pool.getConnection();
                    PreparedStatement statement = connection.prepareStatement(STATE);
                    ResultSet state = statement.executeQuery()) {
                state.next();
                head = state.getLong(1);
                erasure = state.getString(2);
            }
            if (!Objects.equals(erasure, erasureBefore)) {
                listener.accept(NotificationTopic.KEYS);
            }
            // Events that are relayed to Axon Server leave the table, so its head can also fall.
            if (head != headBefore) {
                listener.accept(NotificationTopic.LOG);
            }
            listener.accept(NotificationTopic.READS);
            LockSupport.parkNanos(EVERY_NANOS);
        }
    }
}
