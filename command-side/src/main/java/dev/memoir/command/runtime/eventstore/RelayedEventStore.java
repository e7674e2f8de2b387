package dev.memoir.command.runtime.eventstore;

import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.DatabaseIdentity;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventhandling.TrackingEventStream;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventsourcing.eventstore.AbstractEventStore;
import org.axonframework.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * The log in Axon Server. A command's events commit in the vault's transaction, with its content keys, names and receipt,
 * and are relayed from there at once. So no event is ever without its key, and no name or receipt without its event,
 * whichever server fails at whichever moment.
 */
final class RelayedEventStore extends AbstractEventStore implements EventLogStore, AutoCloseable {
    static final String IDENTITY_NAME = "relayed-log-identity";

    private final RemoteEventStore remote;
    private final EventRelay relay;
    private final String identity;

    RelayedEventStore(Database database, Serializer serializer, RemoteEventStore remote) {
        this(new StagingEventStorageEngine(database, new SqlEventStorageEngine(database, serializer), remote));
    }

    private RelayedEventStore(StagingEventStorageEngine engine) {
        super(new AbstractEventStore.Builder() {}.storageEngine(engine));
        this.remote = engine.remote();
        this.identity = DatabaseIdentity.of(engine.database(), IDENTITY_NAME);
        this.relay = new EventRelay(engine);
    }

    @Override
    public TrackingEventStream openStream(@Nullable TrackingToken after) {
        return remote.call(
                store -> (TrackingEventStream) store.openStream(tokenAfter(SqlEventStorageEngine.positionOf(after))));
    }

    /** An event has its position only once it is relayed. */
    @Override
    public long head() {
        relay.flush();
        return SqlEventStorageEngine.positionOf(createHeadToken());
    }

    @Override
    public TrackingToken tokenAfter(long position) {
        return new GlobalSequenceTrackingToken(position);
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
