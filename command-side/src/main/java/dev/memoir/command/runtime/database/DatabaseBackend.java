package dev.memoir.command.runtime.database;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Consumer;
import javax.sql.DataSource;

/** What differs between the databases that can hold the log and the vault. */
public interface DatabaseBackend extends AutoCloseable {

    /** A pool of one connection that does not commit by itself, and whose commits are synced. */
    HikariDataSource writer();

    /** Connections that see what was committed last. */
    DataSource readers();

    /** Whether other nodes may use the same database. */
    boolean shared();

    /** Keeps the writers of other nodes out until the connection's transaction ends. */
    void excludeOtherNodes(Connection writer) throws SQLException;

    /** Raises a topic on the other nodes when, and if, the connection's transaction commits. */
    void tellOtherNodes(Connection writer, NotificationTopic topic) throws SQLException;

    /** Raises a topic on the other nodes soon, without waiting or failing. */
    void tellOtherNodes(NotificationTopic topic);

    /** Reports the topics that other nodes raise, and every topic whenever some may have been missed. */
    void hearOtherNodes(Consumer<NotificationTopic> listener);

    /**
     * Leaves no earlier state of any row in the database's files, if they are ours to change. No writer is at work.
     *
     * @return false if a long read is in the way
     */
    boolean scrub() throws SQLException;

    boolean isDuplicateKey(SQLException failure);

    /** Whether the failure is the database's and may pass, as a lost connection or a full disk. */
    boolean isOutage(SQLException failure);

    @Override
    void close();
}
