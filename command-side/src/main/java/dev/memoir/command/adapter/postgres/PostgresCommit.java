package dev.memoir.command.adapter.postgres;

import dev.memoir.command.runtime.database.EventColumn;
import dev.memoir.common.port.EventLog;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.axonframework.eventhandling.DomainEventData;

/**
 * Ends a transaction in one round trip: it locks the end of the log, inserts the events, notifies the other nodes and
 * commits. So the one lock that all tenants share is never held while a node is slow to send its next statement.
 */
final class PostgresCommit {

    /** The lock is taken by the insert itself, and so only after its parameters have arrived. */
    private static final String INSERT = """
            WITH locked AS MATERIALIZED (SELECT pg_advisory_xact_lock(%s)),
                 inserted AS (
                     INSERT INTO event (%s)
                     SELECT %<s FROM locked, unnest(%s) WITH ORDINALITY AS new_event (%2$s, place) ORDER BY place
                     RETURNING log_position)
            SELECT max(log_position) FROM inserted;
            """.formatted(
                    PostgresLocks.END_OF_LOG,
                    EventColumn.NAMES,
                    Arrays.stream(EventColumn.values())
                            .map(column -> "?::" + typeOf(column) + "[]")
                            .collect(Collectors.joining(", ")));

    private PostgresCommit() {}

    /**
     * @param notifications statements that end with a semicolon
     * @return the last event's position
     */
    static long run(Connection writer, List<DomainEventData<byte[]>> events, String notifications) throws SQLException {
        long position = EventLog.START;
        if (!events.isEmpty()) {
            try (PreparedStatement commit = writer.prepareStatement(INSERT + notifications + "COMMIT")) {
                int parameter = 1;
                for (EventColumn column : EventColumn.values()) {
                    commit.setObject(
                            parameter++, events.stream().map(column::of).toArray(size -> arrayFor(column, size)));
                }
                commit.execute();
                try (ResultSet last = commit.getResultSet()) {
                    last.next();
                    position = last.getLong(1);
                }
            }
        } else if (!notifications.isEmpty()) {
            try (PreparedStatement notify = writer.prepareStatement(notifications)) {
                notify.execute();
            }
        }
        // After the COMMIT above the driver sends nothing, but the pool learns that there is nothing to roll back.
        writer.commit();
        return position;
    }

    private static String typeOf(EventColumn column) {
        return switch (column) {
            case SEQUENCE_NUMBER -> "bigint";
            case METADATA, PAYLOAD -> "bytea";
            default -> "text";
        };
    }

    private static Object[] arrayFor(EventColumn column, int size) {
        return switch (column) {
            case SEQUENCE_NUMBER -> new Long[size];
            case METADATA, PAYLOAD -> new byte[size][];
            default -> new String[size];
        };
    }
}
