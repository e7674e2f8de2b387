package dev.memoir.command.runtime.eventstore;

import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.NotificationTopic;
import dev.memoir.common.port.EventLog;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.axonframework.common.DateTimeUtils;
import org.axonframework.common.transaction.NoTransactionManager;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventhandling.TrackedDomainEventData;
import org.axonframework.eventhandling.TrackedEventData;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventsourcing.eventstore.jdbc.EventSchema;
import org.axonframework.eventsourcing.eventstore.jdbc.JdbcEventStorageEngine;
import org.axonframework.serialization.Serializer;
import org.axonframework.serialization.upcasting.event.EventUpcaster;
import org.jspecify.annotations.Nullable;

/**
 * Axon's JDBC engine, without its tracking of gaps. Events are appended under the write lock, so a position that is
 * missing below a committed one will never be filled, and a token is a plain position.
 */
final class SqlEventStorageEngine extends JdbcEventStorageEngine {

    private static final int BATCH_EVENTS = 256;
    private static final int BATCH_BYTES = 2 * 1024 * 1024;
    private static final int STREAM_BATCH_EVENTS = 32;

    private static final EventSchema SCHEMA = EventSchema.builder()
            .eventTable("event")
            .snapshotTable("snapshot")
            .globalIndexColumn("log_position")
            .eventIdentifierColumn("event_id")
            .aggregateIdentifierColumn("stream")
            .sequenceNumberColumn("sequence_number")
            .typeColumn("stream_type")
            .timestampColumn("logged_at")
            .payloadTypeColumn("event_type")
            .payloadRevisionColumn("revision")
            .payloadColumn("payload")
            .metaDataColumn("metadata")
            .build();

    /** The next events, as many as fit a batch, and at least one. Both databases know a length without the value. */
    private static final String NEXT_BATCH = """
            SELECT * FROM event WHERE log_position > ? AND log_position <= (
                SELECT max(log_position) FROM (
                    SELECT log_position, sum(bytes) OVER (ORDER BY log_position) - bytes AS bytes_before FROM (
                        SELECT log_position, length(payload) AS bytes FROM event
                        WHERE log_position > ? ORDER BY log_position LIMIT %s) AS next_events) AS running
                WHERE bytes_before < %s)
            ORDER BY log_position
            """.formatted(BATCH_EVENTS, BATCH_BYTES);

    private final Database database;

    SqlEventStorageEngine(Database database, Serializer serializer, EventUpcaster upcasters) {
        super(builder()
                .schema(SCHEMA)
                .connectionProvider(database::reader)
                .transactionManager(NoTransactionManager.INSTANCE)
                .persistenceExceptionResolver(database.failures()::isDuplicateKey)
                .eventSerializer(serializer)
                .upcasterChain(upcasters)
                .snapshotSerializer(serializer)
                .batchSize(STREAM_BATCH_EVENTS));
        this.database = database;
    }

    /** The position after which a token's stream begins. */
    static long positionOf(@Nullable TrackingToken token) {
        return token == null ? EventLog.START : token.position().orElse(EventLog.START);
    }

    long head() {
        return number("SELECT log_position FROM event ORDER BY log_position DESC LIMIT 1")
                .orElse(EventLog.START);
    }

    @Override
    protected void appendEvents(List<? extends EventMessage<?>> events, Serializer serializer) {
        database.write(() -> {
            super.appendEvents(events, serializer);
            database.signalOnCommit(NotificationTopic.LOG);
        });
    }

    @Override
    protected void storeSnapshot(DomainEventMessage<?> snapshot, Serializer serializer) {
        database.write(() -> {
            // Axon would swallow a duplicate key, after which PostgreSQL refuses the rest of the transaction.
            database.update(
                    "DELETE FROM snapshot WHERE stream = ? AND sequence_number = ?",
                    snapshot.getAggregateIdentifier(),
                    snapshot.getSequenceNumber());
            super.storeSnapshot(snapshot, serializer);
        });
    }

    @Override
    protected List<? extends TrackedEventData<?>> fetchTrackedEvents(@Nullable TrackingToken after, int batchSize) {
        long position = positionOf(after);
        return database.list(
                NEXT_BATCH,
                row -> new TrackedDomainEventData<>(
                        new GlobalSequenceTrackingToken(row.getLong("log_position")), getDomainEventData(row)),
                position,
                position);
    }

    /** A stream's sequence numbers have no gaps, so a batch that is not full is its last. */
    @Override
    protected boolean fetchForAggregateUntilEmpty() {
        return false;
    }

    @Override
    public Optional<Long> lastSequenceNumberFor(String stream) {
        return number(
                "SELECT sequence_number FROM event WHERE stream = ? ORDER BY sequence_number DESC LIMIT 1", stream);
    }

    @Override
    public TrackingToken createTailToken() {
        return new GlobalSequenceTrackingToken(EventLog.START);
    }

    @Override
    public TrackingToken createHeadToken() {
        return new GlobalSequenceTrackingToken(head());
    }

    @Override
    public TrackingToken createTokenAt(Instant time) {
        long head = head();
        return new GlobalSequenceTrackingToken(number(
                        "SELECT log_position - 1 FROM event WHERE logged_at >= ? ORDER BY log_position LIMIT 1",
                        DateTimeUtils.formatInstant(time))
                .orElse(head));
    }

    @Override
    protected Connection getConnection() {
        try {
            return database.reader();
        } catch (SQLException e) {
            throw database.failures().translate(e);
        }
    }

    private Optional<Long> number(String sql, Object... arguments) {
        return database.first(sql, row -> row.getLong(1), arguments);
    }
}
