package dev.memoir.command.cleanup;

import dev.memoir.api.cleanup.CleanupEvent.CleanupCompleted;
import dev.memoir.api.cleanup.CleanupEvent.MemoriesMoved;
import dev.memoir.api.cleanup.CleanupEvent.RecordsErased;
import dev.memoir.api.cleanup.CompleteCleanup;
import dev.memoir.api.cleanup.Deletion;
import dev.memoir.api.cleanup.Remains;
import dev.memoir.api.cleanup.SettleRemains;
import dev.memoir.api.collection.Fate;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.value.Tally;
import dev.memoir.command.keyvalue.EntryService;
import dev.memoir.command.runtime.eventstore.PlainStreams;
import dev.memoir.command.vectorstore.StoreDirectory;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.springframework.stereotype.Component;

@Component
final class CleanupCommandHandler {

    private final PlainStreams streams;
    private final OrphanedMemories orphans;
    private final EntryService entries;
    private final StoreDirectory stores;
    private final InstantSource clock;

    CleanupCommandHandler(
            EventStore store,
            OrphanedMemories orphans,
            EntryService entries,
            StoreDirectory stores,
            InstantSource clock) {
        this.streams = new PlainStreams(store, "Cleanup");
        this.orphans = orphans;
        this.entries = entries;
        this.stores = stores;
        this.clock = clock;
    }

    @CommandHandler
    Tally handle(SettleRemains command) {
        String tenant = command.caller().tenant();
        Deletion deletion = command.deletion();
        Remains remains = command.remains();
        return new Tally(settle(tenant, deletion, remains.memories())
                + entries.deleteOf(deletion.owner(), remains.entries(), deletion.at())
                + erase(tenant, deletion.owner(), remains.records()));
    }

    @CommandHandler
    Tally handle(CompleteCleanup command) {
        String stream = streamOf(command.owner());
        if (streams.newest(stream).filter(CleanupCompleted.class::isInstance).isPresent()) {
            return new Tally(0);
        }
        streams.append(new CleanupCompleted(command.caller().tenant(), stream, clock.instant(), command.owner()));
        return new Tally(1);
    }

    /** A move names versions. One that has been replaced since is moved to no effect: its successor is already elsewhere. */
    private int settle(String tenant, Deletion deletion, List<MemoryAt> memories) {
        if (deletion.fate() == Fate.DELETED) {
            return orphans.delete(tenant, memories, deletion.at());
        }
        String owner = deletion.owner();
        streams.append(new MemoriesMoved(tenant, streamOf(owner), clock.instant(), owner, deletion.heir(), memories));
        return memories.size();
    }

    private int erase(String tenant, String store, List<String> records) {
        if (!records.isEmpty()) {
            stores.erase(tenant, records);
            streams.append(new RecordsErased(tenant, streamOf(store), clock.instant(), store, records));
        }
        return records.size();
    }

    private static String streamOf(String owner) {
        return "cleanup_" + owner;
    }
}
