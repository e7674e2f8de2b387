package dev.memoir.command.runtime.database;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.axonframework.eventhandling.DomainEventData;

/** What differs between SQLite and PostgreSQL. The methods about other nodes do nothing by default. */
public interface DatabaseBackend extends AutoCloseable {

    /** Connections that do not commit by themselves. As many transactions as it holds can write side by side. */
    HikariDataSource writer();

    /** Connections that see what was committed last. */
    DataSource readers();

    /** Whether other nodes may use the same database. */
    boolean shared();

    /** Starts a transaction whose commit will be synced, and takes a tenant's lock as {@link #lock} does. */
    default void begin(Connection writer, String tenant) throws SQLException {}

    /** Keeps the tenant's other writers, on all nodes, out until the connection's transaction ends. */
    default void lock(Connection writer, String tenant) throws SQLException {}

    /** As {@link #lock}, but returns false where that would wait. */
    default boolean tryLock(Connection writer, String tenant) throws SQLException {
        return true;
    }

    /**
     * Inserts events, commits, and notifies the other nodes. The events get consecutive positions, above those of every
     * earlier commit and below those of every later one.
     *
     * @return the last event's position, or any number if there are no events
     */
    long commit(Connection writer, List<DomainEventData<byte[]>> events, Set<NotificationTopic> topics)
            throws SQLException;

    /** Notifies the other nodes soon, without waiting or failing. */
    default void tellOtherNodes(NotificationTopic topic) {}

    /** Reports the other nodes' notifications, and reports every topic whenever some may have been missed. */
    default void hearOtherNodes(Consumer<NotificationTopic> listener) {}

    /**
     * Removes old copies of rows from the database's files, if this process manages them. No write runs meanwhile.
     *
     * @return false if a long read prevented it
     */
    boolean scrub() throws SQLException;

    boolean isDuplicateKey(SQLException failure);

    /** Whether the failure is the database's and may pass, as a lost connection or a full disk. */
    boolean isOutage(SQLException failure);

    @Override
    void close();
}
