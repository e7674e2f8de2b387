package dev.memoir.command.runtime.eventstore;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.common.port.EventLog;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventsourcing.eventstore.DomainEventStream;
import org.axonframework.eventsourcing.eventstore.EventStorageEngine;
import org.axonframework.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Appends to the local event table, and reads a stream from both the remote store and that table. */
record StagingEventStorageEngine(
        Database database,
        Serializer serializer,
        SqlEventStorageEngine staged,
        RemoteEventStore remote,
        RelayCheckpoint checkpoint)
        implements EventStorageEngine {

    /** A staged event is already acknowledged, so anything that the remote store would refuse is refused here. */
    @Override
    public void appendEvents(List<? extends EventMessage<?>> events) {
        List<EventMessage<?>> command = RelayBatch.stage(events, serializer, remote);
        database.write(() -> {
            checkpoint.verify();
            Set<String> streams = new HashSet<>();
            for (EventMessage<?> each : events) {
                if (each instanceof DomainEventMessage<?> event
                        && streams.add(event.getAggregateIdentifier())
                        && lastSequenceNumberFor(event.getAggregateIdentifier()).orElse(-1L)
                                >= event.getSequenceNumber()) {
                    throw new Refusal.Conflict("Another write took the same id or version first");
                }
            }
            staged.appendEvents(command);
        });
    }

    /** The staged events are read first, because they leave the table only after the remote store has them. */
    @Override
    public DomainEventStream readEvents(String stream, long from) {
        checkpoint.requireNoKnownLoss();
        List<? extends DomainEventMessage<?>> waiting =
                staged.readEvents(stream, from).asStream().toList();
        SortedMap<Long, DomainEventMessage<?>> events = new TreeMap<>();
        remote.call(store -> store.readEvents(stream, from).asStream().toList())
                .forEach(event -> events.put(event.getSequenceNumber(), event));
        waiting.forEach(event -> events.put(event.getSequenceNumber(), event));
        return DomainEventStream.of(List.copyOf(events.values()));
    }

    @Override
    public Optional<Long> lastSequenceNumberFor(String stream) {
        checkpoint.requireNoKnownLoss();
        return staged.lastSequenceNumberFor(stream).or(() -> remote.call(store -> store.lastSequenceNumberFor(stream)));
    }

    @Override
    public Stream<? extends TrackedEventMessage<?>> readEvents(@Nullable TrackingToken after, boolean mayBlock) {
        throw new UnsupportedOperationException("Processors read the remote store's own stream");
    }

    /** Snapshots can be made again, so they stay with the vault. */
    @Override
    public void storeSnapshot(DomainEventMessage<?> snapshot) {
        staged.storeSnapshot(snapshot);
    }

    @Override
    public Optional<DomainEventMessage<?>> readSnapshot(String stream) {
        return staged.readSnapshot(stream);
    }

    @Override
    public TrackingToken createTailToken() {
        return new GlobalSequenceTrackingToken(EventLog.START);
    }

    @Override
    public TrackingToken createHeadToken() {
        long head = remote.head();
        // Verified afterwards, so that the head cannot be that of a store which was replaced in between.
        checkpoint.verify();
        return new GlobalSequenceTrackingToken(head);
    }

    @Override
    public TrackingToken createTokenAt(Instant time) {
        return new GlobalSequenceTrackingToken(
                remote.<Long>call(store -> SqlEventStorageEngine.positionOf(store.createTokenAt(time))));
    }
}
