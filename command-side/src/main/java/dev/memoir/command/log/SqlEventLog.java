package dev.memoir.command.log;

import dev.memoir.command.database.Birthmarks;
import dev.memoir.command.database.Database;
import dev.memoir.command.database.Topic;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventhandling.TrackingEventStream;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventsourcing.eventstore.AbstractEventStore;
import org.axonframework.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * The event store. Unlike Axon's embedded one it caches no events and polls for none: each stream reads for itself, and
 * is woken by a commit on any node.
 */
public final class SqlEventLog extends AbstractEventStore implements StoredLog {

    public static final String BIRTHMARK = "log-identity";

    private final LogEngine engine;
    private final String identity;
    private final Set<LogStream> streams = ConcurrentHashMap.newKeySet();

    public SqlEventLog(Database database, Serializer serializer) {
        this(database, new LogEngine(database, serializer));
    }

    private SqlEventLog(Database database, LogEngine engine) {
        super(new AbstractEventStore.Builder() {}.storageEngine(engine));
        this.engine = engine;
        this.identity = Birthmarks.of(database, BIRTHMARK);
        database.beacon(Topic.LOG).listen(() -> streams.forEach(LogStream::wake));
    }

    @Override
    public TrackingEventStream openStream(@Nullable TrackingToken after) {
        LogStream stream = new LogStream(engine, tokenAfter(LogEngine.positionOf(after)), streams::remove);
        streams.add(stream);
        return stream;
    }

    @Override
    public long head() {
        return engine.head();
    }

    @Override
    public TrackingToken tokenAfter(long position) {
        return new GlobalSequenceTrackingToken(position);
    }

    @Override
    public String identity() {
        return identity;
    }
}
