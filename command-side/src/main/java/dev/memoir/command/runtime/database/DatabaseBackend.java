package dev.memoir.command.runtime.database;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Consumer;
import javax.sql.DataSource;

/** What differs between SQLite and PostgreSQL. The methods about other nodes do nothing by default. */
public interface DatabaseBackend extends AutoCloseable {

    /** A pool of one connection that does not commit by itself, and whose commits are synced. */
    HikariDataSource writer();

    /** Connections that see what was committed last. */
    DataSource readers();

    /** Whether other nodes may use the same database. */
    boolean shared();

    /** Keeps the writers of other nodes out until the connection's transaction ends. */
    default void excludeOtherNodes(Connection writer) throws SQLException {}

    /** Notifies the other nodes when, and if, the connection's transaction commits. */
    default void tellOtherNodes(Connection writer, NotificationTopic topic) throws SQLException {}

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
