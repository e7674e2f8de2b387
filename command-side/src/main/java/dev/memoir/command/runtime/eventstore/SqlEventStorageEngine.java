package dev.memoir.command.runtime.eventstore;

import dev.memoir.command.runtime.database.Database;
import dev.memoir.common.port.EventLog;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.axonframework.common.DateTimeUtils;
import org.axonframework.common.transaction.NoTransactionManager;
import org.axonframework.eventhandling.DomainEventData;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventhandling.EventData;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.GenericDomainEventEntry;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventhandling.TrackedDomainEventData;
import org.axonframework.eventhandling.TrackedEventData;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventsourcing.eventstore.jdbc.EventSchema;
import org.axonframework.eventsourcing.eventstore.jdbc.JdbcEventStorageEngine;
import org.axonframework.modelling.command.AggregateStreamCreationException;
import org.axonframework.modelling.command.ConcurrencyException;
import org.axonframework.serialization.SerializedObject;
import org.axonframework.serialization.Serializer;
import org.axonframework.serialization.upcasting.event.EventUpcaster;
import org.jspecify.annotations.Nullable;

/**
 * Axon's JDBC engine, without its tracking of gaps. Events get their positions as they commit, so a position that is
 * missing below a committed one will never be filled, and a token is a plain position.
 */
final class SqlEventStorageEngine extends JdbcEventStorageEngine {

    private static final int BATCH_EVENTS = 256;
    private static final int BATCH_BYTES = 2 * 1024 * 1024;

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

    /** Most reads of a stream want its newest event alone, and need no sum of lengths. */
    private static final int FIRST_OF_STREAM = 2;

    /** As {@link #NEXT_BATCH}, in one stream. */
    private static final String NEXT_OF_STREAM = """
            SELECT * FROM event WHERE stream = ? AND sequence_number >= ? AND sequence_number <= (
                SELECT max(sequence_number) FROM (
                    SELECT sequence_number, sum(bytes) OVER (ORDER BY sequence_number) - bytes AS bytes_before FROM (
                        SELECT sequence_number, length(payload) AS bytes FROM event
                        WHERE stream = ? AND sequence_number >= ? ORDER BY sequence_number LIMIT %s) AS next_events) AS running
                WHERE bytes_before < %s)
            ORDER BY sequence_number
            """.formatted(BATCH_EVENTS, BATCH_BYTES);

    private static final int CHECKED_AT_ONCE = 128;

    /** As a subquery for each row, this uses the index whatever the planner believes about the table's size. */
    private static final String TAKEN = """
            SELECT wanted.column2 FROM (VALUES (?, ?)%s) AS wanted
            WHERE (SELECT 1 FROM event WHERE stream = wanted.column1 AND sequence_number = wanted.column2) = 1
            """;

    private final Database database;

    SqlEventStorageEngine(Database database, Serializer serializer, EventUpcaster upcasters) {
        super(builder()
                .schema(SCHEMA)
                .connectionProvider(database::reader)
                .transactionManager(NoTransactionManager.INSTANCE)
                .persistenceExceptionResolver(database.failures()::isDuplicateKey)
                .eventSerializer(serializer)
                .upcasterChain(upcasters)
                .snapshotSerializer(serializer));
        this.database = database;
    }

    /** The position after which a token's stream begins. */
    static long positionOf(@Nullable TrackingToken token) {
        return token == null ? EventLog.START : token.position().orElse(EventLog.START);
    }

    /** An event that was read from the log still has its serialised form, so this does not serialise it again. */
    int bytesOf(EventMessage<?> event) {
        return event.serializePayload(getEventSerializer(), byte[].class).getData().length;
    }

    long head() {
        return number("SELECT log_position FROM event ORDER BY log_position DESC LIMIT 1")
                .orElse(EventLog.START);
    }

    @Override
    protected void appendEvents(List<? extends EventMessage<?>> events, Serializer serializer) {
        List<DomainEventData<byte[]>> rows = events.stream()
                .map(event -> rowOf((DomainEventMessage<?>) event, serializer))
                .toList();
        database.write(() -> {
            requireUnused(rows);
            database.appendOnCommit(rows);
        });
    }

    private static DomainEventData<byte[]> rowOf(DomainEventMessage<?> event, Serializer serializer) {
        SerializedObject<byte[]> payload = event.serializePayload(serializer, byte[].class);
        return new GenericDomainEventEntry<>(
                event.getType(),
                event.getAggregateIdentifier(),
                event.getSequenceNumber(),
                event.getIdentifier(),
                event.getTimestamp(),
                payload.getType().getName(),
                payload.getType().getRevision(),
                payload.getData(),
                event.serializeMetaData(serializer, byte[].class).getData());
    }

    /** The table's own check would come only at the commit, and fail the other commands that share it. */
    private void requireUnused(List<DomainEventData<byte[]>> rows) {
        Set<List<Object>> places = new HashSet<>();
        database.uncommittedEvents().forEach(row -> places.add(placeOf(row)));
        for (DomainEventData<byte[]> row : rows) {
            if (!places.add(placeOf(row))) {
                throw taken(row.getSequenceNumber());
            }
        }
        for (int from = 0; from < rows.size(); from += CHECKED_AT_ONCE) {
            List<DomainEventData<byte[]>> part = rows.subList(from, Math.min(rows.size(), from + CHECKED_AT_ONCE));
            number(
                            TAKEN.formatted(", (?, ?)".repeat(part.size() - 1)),
                            part.stream().flatMap(row -> placeOf(row).stream()).toArray())
                    .ifPresent(sequenceNumber -> {
                        throw taken(sequenceNumber);
                    });
        }
    }

    private static RuntimeException taken(long sequenceNumber) {
        return sequenceNumber == 0
                ? new AggregateStreamCreationException("The stream exists already")
                : new ConcurrencyException("The stream has an event with the sequence number " + sequenceNumber);
    }

    private static List<Object> placeOf(DomainEventData<?> row) {
        return List.of(row.getAggregateIdentifier(), row.getSequenceNumber());
    }

    /**
     * Axon's batches are not bounded in bytes. Its query also asks for a range of sequence numbers, which is empty if a
     * stream's first events have been relayed.
     */
    @Override
    protected Stream<? extends DomainEventData<?>> readEventData(String stream, long from) {
        List<DomainEventData<?>> first = database.list(
                "SELECT * FROM event WHERE stream = ? AND sequence_number >= ? ORDER BY sequence_number LIMIT "
                        + FIRST_OF_STREAM,
                this::getDomainEventData,
                stream,
                from);
        Stream<DomainEventData<?>> committed = first.size() < FIRST_OF_STREAM
                ? first.stream()
                : Batches.stream(first, batch -> batchAfter(stream, batch));
        List<DomainEventData<byte[]>> uncommitted = uncommitted(stream)
                .filter(row -> row.getSequenceNumber() >= from)
                .toList();
        return Stream.concat(committed, uncommitted.stream());
    }

    private List<DomainEventData<?>> batchAfter(String stream, List<DomainEventData<?>> batch) {
        if (batch.size() > FIRST_OF_STREAM && isLast(batch)) {
            return List.of();
        }
        long from = batch.get(batch.size() - 1).getSequenceNumber() + 1;
        return database.list(NEXT_OF_STREAM, this::getDomainEventData, stream, from, stream, from);
    }

    /** Whether a batch had room for more events. */
    private static boolean isLast(List<? extends EventData<?>> batch) {
        long bytes = batch.stream()
                .mapToLong(event -> ((byte[]) event.getPayload().getData()).length)
                .sum();
        return batch.size() < BATCH_EVENTS && bytes < BATCH_BYTES;
    }

    private Stream<DomainEventData<byte[]>> uncommitted(String stream) {
        return database.uncommittedEvents().stream()
                .filter(row -> row.getAggregateIdentifier().equals(stream));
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

    /** Axon's own method would end every read with a query that finds nothing. */
    @Override
    protected Stream<? extends TrackedEventData<?>> readEventData(@Nullable TrackingToken after, boolean mayBlock) {
        List<? extends TrackedEventData<?>> first = fetchTrackedEvents(after, BATCH_EVENTS);
        return isLast(first)
                ? first.stream()
                : Stream.concat(
                        first.stream(),
                        super.readEventData(first.get(first.size() - 1).trackingToken(), mayBlock));
    }

    @Override
    public Optional<Long> lastSequenceNumberFor(String stream) {
        return uncommitted(stream)
                .map(DomainEventData::getSequenceNumber)
                .max(Long::compare)
                .or(() -> number(
                        "SELECT sequence_number FROM event WHERE stream = ? ORDER BY sequence_number DESC LIMIT 1",
                        stream));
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
