package dev.memoir.command.adapter.postgres;

import com.zaxxer.hikari.HikariDataSource;
import dev.memoir.command.runtime.database.ConnectionPools;
import dev.memoir.command.runtime.database.DatabaseBackend;
import dev.memoir.command.runtime.database.Migrations;
import dev.memoir.command.runtime.database.NotificationTopic;
import dev.memoir.command.runtime.database.UnusableDatabaseException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.axonframework.eventhandling.DomainEventData;
import org.postgresql.Driver;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;
import org.slf4j.LoggerFactory;

/** PostgreSQL, where advisory locks admit one writer for each tenant, and NOTIFY wakes the other nodes. */
public final class PostgresBackend implements DatabaseBackend {

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

    /** One for the writes that belong to no tenant, and the others for tenants. */
    private static final int WRITERS = 9;

    /** Unless the URL says otherwise. */
    private static final Map<PGProperty, String> DEFAULTS = Map.of(
            PGProperty.APPLICATION_NAME, "memoir",
            PGProperty.CONNECT_TIMEOUT, "2",
            PGProperty.LOGIN_TIMEOUT, "5",
            PGProperty.SOCKET_TIMEOUT, "30",
            PGProperty.TCP_KEEP_ALIVE, "true",
            // The detail of an error quotes rows, and a row may hold a content key.
            PGProperty.LOG_SERVER_ERROR_DETAIL, "false");

    /** SQL states: no connection, no resources, a server that stops, an I/O error, a lock, a deadlock, a standby, a cut-off. */
    private static final List<String> OUTAGES = List.of("08", "53", "57", "58", "55P03", "40P01", "25006", "25P03");

    private final HikariDataSource writer;
    private final HikariDataSource readers;
    private final PostgresNotifications notifications;

    private PostgresBackend(DataSource source, boolean behindPooler) {
        writer = ConnectionPools.writer(source, WRITERS, LONGEST_WAIT);
        readers = ConnectionPools.readers(source, LONGEST_WAIT);
        notifications = new PostgresNotifications(source, readers, behindPooler);
    }

    /** @throws UnusableDatabaseException if the URL is wrong, nobody answers there, or the schema is newer */
    public static PostgresBackend open(String url) {
        PGSimpleDataSource source = source(url);
        String name = "PostgreSQL's database '%s' on %s"
                .formatted(source.getDatabaseName(), String.join(", ", source.getServerNames()));
        boolean behindPooler;
        try {
            behindPooler = PostgresPoller.isNeeded(source);
        } catch (SQLException e) {
            throw new UnusableDatabaseException(
                    "Cannot connect to %s. Start it, or correct MEMOIR_POSTGRES_URL. Detail: %s"
                            .formatted(name, e.getMessage()),
                    e);
        }
        if (behindPooler) {
            LoggerFactory.getLogger(PostgresBackend.class)
                    .info("{} is behind a pooler that passes on no notifications, so this node polls it", name);
            // PgBouncer before 1.21 loses the statements that a session has prepared.
            if (!url.contains(PGProperty.PREPARE_THRESHOLD.getName() + "=")) {
                source.setPrepareThreshold(0);
            }
        }
        Migrations.apply(PostgresBackend.class, source, name);
        return new PostgresBackend(source, behindPooler);
    }

    private static PGSimpleDataSource source(String url) {
        // The driver logs a URL that it cannot read, password and all.
        java.util.logging.Logger.getLogger(Driver.class.getName()).setLevel(java.util.logging.Level.OFF);
        Properties given = Driver.parseURL(url, null);
        if (given == null) {
            throw new UnusableDatabaseException(
                    "MEMOIR_POSTGRES_URL must look like jdbc:postgresql://HOST:5432/DATABASE?user=NAME&password=SECRET",
                    null);
        }
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setUrl(url);
        DEFAULTS.forEach(
                (property, value) -> source.setProperty(property, given.getProperty(property.getName(), value)));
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
        return true;
    }

    @Override
    public void begin(Connection writer, String tenant) throws SQLException {
        PostgresLocks.begin(writer, tenant);
    }

    @Override
    public void lock(Connection writer, String tenant) throws SQLException {
        PostgresLocks.lock(writer, tenant);
    }

    @Override
    public boolean tryLock(Connection writer, String tenant) throws SQLException {
        return PostgresLocks.tryLock(writer, tenant);
    }

    @Override
    public long commit(Connection writer, List<DomainEventData<byte[]>> events, Set<NotificationTopic> topics)
            throws SQLException {
        return PostgresCommit.run(writer, events, notifications.statementsFor(topics));
    }

    @Override
    public void tellOtherNodes(NotificationTopic topic) {
        notifications.sendSoon(topic);
    }

    @Override
    public void hearOtherNodes(Consumer<NotificationTopic> listener) {
        notifications.listen(listener);
    }

    /** Old rows go when PostgreSQL vacuums them and recycles its log. */
    @Override
    public boolean scrub() {
        return true;
    }

    @Override
    public boolean isDuplicateKey(SQLException failure) {
        return "23505".equals(failure.getSQLState());
    }

    @Override
    public boolean isOutage(SQLException failure) {
        String state = failure.getSQLState();
        return state != null && OUTAGES.stream().anyMatch(state::startsWith);
    }

    @Override
    public void close() {
        notifications.close();
        readers.close();
        writer.close();
    }
}
