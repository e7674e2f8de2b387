package dev.memoir.command.log;

import dev.memoir.command.database.Birthmarks;
import dev.memoir.command.database.Database;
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
final class RelayedEventLog extends AbstractEventStore implements StoredLog, AutoCloseable {
    static final String BIRTHMARK = "relayed-log-identity";

    private final DistantStore distant;
    private final Relay relay;
    private final String identity;

    RelayedEventLog(Database database, Serializer serializer, DistantStore distant) {
        this(new StagingEngine(database, new LogEngine(database, serializer), distant));
    }

    private RelayedEventLog(StagingEngine engine) {
        super(new AbstractEventStore.Builder() {}.storageEngine(engine));
        this.distant = engine.distant();
        this.identity = Birthmarks.of(engine.database(), BIRTHMARK);
        this.relay = new Relay(engine);
    }

    @Override
    public TrackingEventStream openStream(@Nullable TrackingToken after) {
        return distant.call(store -> (TrackingEventStream) store.openStream(tokenAfter(LogEngine.positionOf(after))));
    }

    /** An event has its position only once it is relayed. */
    @Override
    public long head() {
        relay.flush();
        return LogEngine.positionOf(createHeadToken());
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
