package dev.memoir.command.adapter.postgres;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** The advisory locks of writers. Each lasts as long as its transaction, so it also works behind a connection pooler. */
final class PostgresLocks {

    /**
     * "memoir" in ASCII. Writers hold it shared. Earlier releases hold it exclusively as their only lock, so their nodes
     * can write to the same database during an upgrade.
     */
    private static final long ANY_WRITER = 0x6d656d6f6972L;

    /** Held from the first event's insert to the commit, so that commit order is the order of the log. */
    static final long END_OF_LOG = ANY_WRITER + 1;

    /** "memo" in ASCII. The other half of a tenant's lock is a hash of its id, so two tenants may rarely share one. */
    private static final int TENANTS = 0x6d656d6f;

    /**
     * A stricter isolation level would read from a snapshot that was taken before the lock was granted. A commit is
     * synced whatever the server's default, and a node that freezes while it holds a lock is cut off before the others
     * give up. The settings last for one transaction, since a pooler may give the next one another session.
     */
    private static final String BEGIN = """
            SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
            SELECT set_config('lock_timeout', '25s', true),
                   set_config('idle_in_transaction_session_timeout', '20s', true),
                   set_config('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'), true);
            SELECT pg_advisory_xact_lock_shared(%s), pg_advisory_xact_lock(%s, ?)
            """.formatted(ANY_WRITER, TENANTS);

    private PostgresLocks() {}

    static void begin(Connection writer, String tenant) throws SQLException {
        execute(writer, BEGIN, tenant);
    }

    static void lock(Connection writer, String tenant) throws SQLException {
        execute(writer, "SELECT pg_advisory_xact_lock(" + TENANTS + ", ?)", tenant);
    }

    static boolean tryLock(Connection writer, String tenant) throws SQLException {
        try (PreparedStatement lock = writer.prepareStatement("SELECT pg_try_advisory_xact_lock(" + TENANTS + ", ?)")) {
            lock.setInt(1, tenant.hashCode());
            try (ResultSet granted = lock.executeQuery()) {
                return granted.next() && granted.getBoolean(1);
            }
        }
    }

    private static void execute(Connection writer, String sql, String tenant) throws SQLException {
        try (PreparedStatement lock = writer.prepareStatement(sql)) {
            lock.setInt(1, tenant.hashCode());
            lock.execute();
        }
    }
}
