package dev.memoir.command.runtime.eventstore;

import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.DatabaseIdentity;
import dev.memoir.command.runtime.database.NotificationTopic;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.TrackingEventStream;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventsourcing.eventstore.AbstractEventStore;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;
import org.axonframework.serialization.Serializer;
import org.axonframework.serialization.upcasting.event.EventUpcaster;
import org.jspecify.annotations.Nullable;

/**
 * The event store in SQLite or PostgreSQL. Unlike Axon's {@code EmbeddedEventStore} it does not poll, and keeps
 * recent events by their size. Its streams are woken by a commit on any node.
 */
public final class SqlEventStore extends AbstractEventStore implements EventLogStore {

    public static final String IDENTITY_NAME = "log-identity";

    /** The name under which Axon keeps a unit of work's events. */
    @SuppressWarnings("ObjectToString") // Axon builds it in the same way.
    private final String stagedEventsKey = this + "_EVENTS";

    private final SqlEventStorageEngine engine;
    private final String identity;
    private final SharedLogReader reader = new SharedLogReader(this::openTable, this::bytesOf);
    private final Set<SqlEventStream> streams = ConcurrentHashMap.newKeySet();

    public SqlEventStore(Database database, Serializer serializer, EventUpcaster upcasters) {
        this(database, new SqlEventStorageEngine(database, serializer, upcasters));
    }

    private SqlEventStore(Database database, SqlEventStorageEngine engine) {
        super(new AbstractEventStore.Builder() {}.storageEngine(engine));
        this.engine = engine;
        this.identity = DatabaseIdentity.of(database, IDENTITY_NAME);
        database.notifier(NotificationTopic.LOG).listen(() -> streams.forEach(SqlEventStream::wake));
    }

    @Override
    public TrackingEventStream openStream(@Nullable TrackingToken after) {
        return reader.openStream(SqlEventStorageEngine.positionOf(after));
    }

    private TrackingEventStream openTable(long after) {
        SqlEventStream stream = new SqlEventStream(engine, tokenAfter(after), streams::remove);
        streams.add(stream);
        return stream;
    }

    /**
     * Axon's version compares each staged event with all before it. A command asks for them at every read, so that is
     * slow for one that appends hundreds.
     */
    @Override
    protected List<EventMessage<?>> queuedMessages() {
        if (CurrentUnitOfWork.isStarted()
                && CurrentUnitOfWork.get().isRoot()
                && !CurrentUnitOfWork.get().isRolledBack()) {
            List<EventMessage<?>> staged = CurrentUnitOfWork.get().getResource(stagedEventsKey);
            if (staged != null) {
                return List.copyOf(staged);
            }
        }
        return super.queuedMessages();
    }

    @Override
    public int bytesOf(EventMessage<?> event) {
        return engine.bytesOf(event);
    }

    @Override
    public long head() {
        return engine.head();
    }

    @Override
    public String identity() {
        return identity;
    }
}
