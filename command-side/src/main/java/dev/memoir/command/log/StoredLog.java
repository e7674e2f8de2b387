package dev.memoir.command.log;

import dev.memoir.api.log.EventLog;
import dev.memoir.command.database.Birthmarks;
import dev.memoir.command.database.Database;
import dev.memoir.command.database.UnusableDatabase;
import java.util.Optional;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.serialization.Serializer;

/** The log for those who write it and for those who follow it, wherever it is kept. */
public interface StoredLog extends EventStore, EventLog {

    /** @throws UnusableDatabase if the vault belongs to a log that is kept in the other place */
    static StoredLog open(Database database, Serializer serializer, Optional<DistantStore> distant) {
        boolean hasEvents = new LogEngine(database, serializer).head() != START;
        boolean relayed = Birthmarks.has(database, RelayedEventLog.BIRTHMARK);
        if (distant.isEmpty() && relayed) {
            throw new UnusableDatabase("This database's event log is in Axon Server. Set MEMOIR_AXON_SERVER.", null);
        }
        if (distant.isPresent() && !relayed && hasEvents) {
            throw new UnusableDatabase(
                    "This database holds its event log itself. Leave out MEMOIR_AXON_SERVER, or start with an empty database.",
                    null);
        }
        return distant.<StoredLog>map(store -> new RelayedEventLog(database, serializer, store))
                .orElseGet(() -> new SqlEventLog(database, serializer));
    }
}
