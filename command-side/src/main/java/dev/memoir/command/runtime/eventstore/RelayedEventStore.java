package dev.memoir.command.runtime.eventstore;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.DatabaseIdentity;
import dev.memoir.command.runtime.database.UnusableDatabaseException;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.TrackingEventStream;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventsourcing.eventstore.AbstractEventStore;
import org.axonframework.serialization.Serializer;
import org.axonframework.serialization.upcasting.event.EventUpcaster;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The event store when the log is in Axon Server. A command's events first commit to the local event table, in the
 * same transaction as its changes to the vault, and {@link EventRelay} then moves them on. So events and content keys
 * stay consistent, whichever server fails.
 */
final class RelayedEventStore extends AbstractEventStore implements EventLogStore, AutoCloseable {
    static final String IDENTITY_NAME = "relayed-log-identity";

    private final RemoteEventStore remote;
    private final RelayCheckpoint checkpoint;
    private final EventRelay relay;
    private final String identity;
    private final SharedLogReader reader = new SharedLogReader(this::openRemote, this::bytesOf);

    RelayedEventStore(Database database, Serializer serializer, EventUpcaster upcasters, RemoteEventStore remote) {
        this(engine(database, serializer, new SqlEventStorageEngine(database, serializer, upcasters), remote));
    }

    private static StagingEventStorageEngine engine(
            Database database, Serializer serializer, SqlEventStorageEngine staged, RemoteEventStore remote) {
        return new StagingEventStorageEngine(
                database, serializer, staged, remote, new RelayCheckpoint(database, staged, remote));
    }

    private RelayedEventStore(StagingEventStorageEngine engine) {
        super(new AbstractEventStore.Builder() {}.storageEngine(engine));
        this.remote = engine.remote();
        this.checkpoint = engine.checkpoint();
        refuseIfEventsAreLost();
        this.identity = DatabaseIdentity.of(engine.database(), IDENTITY_NAME);
        this.relay = new EventRelay(engine);
    }

    private void refuseIfEventsAreLost() {
        try {
            checkpoint.findLoss().ifPresent(loss -> {
                throw new UnusableDatabaseException(loss, null);
            });
        } catch (Refusal.Unavailable down) {
            // A node starts while the remote store is down, and verifies it before each use.
            LoggerFactory.getLogger(RelayedEventStore.class).warn(down.getMessage());
        }
    }

    @Override
    public TrackingEventStream openStream(@Nullable TrackingToken after) {
        return reader.openStream(SqlEventStorageEngine.positionOf(after));
    }

    private TrackingEventStream openRemote(long after) {
        checkpoint.verify();
        return remote.call(store -> (TrackingEventStream) store.openStream(tokenAfter(after)));
    }

    @Override
    public int bytesOf(EventMessage<?> event) {
        return ((StagingEventStorageEngine) storageEngine()).staged().bytesOf(event);
    }

    /** An event has its position only once it is relayed. */
    @Override
    public long head() {
        relay.flush();
        return SqlEventStorageEngine.positionOf(createHeadToken());
    }

    @Override
    public String identity() {
        return identity;
    }

    @Override
    public void close() {
        relay.close();
    }
}
