package dev.memoir.command.runtime.eventstore;

import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.DatabaseIdentity;
import dev.memoir.command.runtime.database.UnusableDatabaseException;
import dev.memoir.common.port.EventLog;
import java.util.Optional;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.serialization.Serializer;
import org.axonframework.serialization.upcasting.event.EventUpcaster;

/** Axon's {@link EventStore} for writers and the {@link EventLog} for readers, in SQL or in Axon Server. */
public interface EventLogStore extends EventStore, EventLog {

    /** @throws UnusableDatabaseException if the vault belongs to a log that is kept in the other place, or that has lost events */
    static EventLogStore open(
            Database database, Serializer serializer, EventUpcaster upcasters, Optional<RemoteEventStore> remote) {
        boolean hasEvents = new SqlEventStorageEngine(database, serializer, upcasters).head() != START;
        boolean relayed = DatabaseIdentity.has(database, RelayedEventStore.IDENTITY_NAME);
        if (remote.isEmpty() && relayed) {
            throw new UnusableDatabaseException(
                    "This database's event log is in Axon Server. Set MEMOIR_AXON_SERVER.", null);
        }
        if (remote.isPresent() && !relayed && hasEvents) {
            throw new UnusableDatabaseException(
                    "This database holds its event log itself. Leave out MEMOIR_AXON_SERVER, or start with an empty database.",
                    null);
        }
        return remote.<EventLogStore>map(store -> new RelayedEventStore(database, serializer, upcasters, store))
                .orElseGet(() -> new SqlEventStore(database, serializer, upcasters));
    }
}
