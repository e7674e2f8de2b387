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
import dev.memoir.command.keyvalue.KeyValueEntryRepository;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.vectorstore.StoreDirectory;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.commandhandling.CommandHandler;
import org.springframework.stereotype.Component;

@Component
record CleanupCommandHandler(
        EventStreams streams,
        OrphanedMemories orphans,
        KeyValueEntryRepository entries,
        StoreDirectory stores,
        InstantSource clock) {
    private static final String STREAM_TYPE = "Cleanup";

    @CommandHandler
    Tally handle(SettleRemains command) {
        String tenant = command.caller().tenant();
        Deletion deletion = command.deletion();
        Remains remains = command.remains();
        return new Tally(deleteOrMove(tenant, deletion, remains.memories())
                + entries.deleteOf(deletion.owner(), remains.entries(), deletion.at())
                + erase(tenant, deletion.owner(), remains.records()));
    }

    @CommandHandler
    Tally handle(CompleteCleanup command) {
        String stream = streamOf(command.owner());
        if (streams.newest(stream).filter(CleanupCompleted.class::isInstance).isPresent()) {
            return new Tally(0);
        }
        streams.append(
                STREAM_TYPE, new CleanupCompleted(command.caller().tenant(), stream, clock.instant(), command.owner()));
        return new Tally(1);
    }

    /** A move names versions, so it has no effect on a memory that was rewritten into another collection since. */
    private int deleteOrMove(String tenant, Deletion deletion, List<MemoryAt> memories) {
        if (deletion.fate() == Fate.DELETED) {
            return orphans.delete(tenant, memories, deletion.at());
        }
        String owner = deletion.owner();
        streams.append(
                STREAM_TYPE,
                new MemoriesMoved(tenant, streamOf(owner), clock.instant(), owner, deletion.heir(), memories));
        return memories.size();
    }

    private int erase(String tenant, String store, List<String> records) {
        if (!records.isEmpty()) {
            stores.erase(tenant, records);
            streams.append(STREAM_TYPE, new RecordsErased(tenant, streamOf(store), clock.instant(), store, records));
        }
        return records.size();
    }

    private static String streamOf(String owner) {
        return "cleanup_" + owner;
    }
}
