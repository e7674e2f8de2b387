package dev.memoir.api.transfer;

import dev.memoir.api.agent.AgentView;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.keyvalue.EntryView;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.message.Query;
import dev.memoir.api.vectorstore.RecordView;
import dev.memoir.api.vectorstore.StoreName;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the next few items of a section, oldest first, as they stood at the plan's moment. Each item comes once,
 * whatever is written meanwhile, and a batch costs the same however far the scan has come. It is not an access.
 *
 * @param after null to begin
 */
public record ScanExport(
        Caller caller,
        PlanExport.Plan plan,
        Section section,
        @Nullable Cursor after) implements Query<ScanExport.Batch> {

    /**
     * A window on the items' times of creation, in microseconds.
     *
     * @param given how many of the items at {@code from} have been read
     */
    public record Cursor(long from, int given, long width) {}

    /**
     * Only the section's own list has items, and it may have none although the scan goes on.
     *
     * @param next null after the last batch
     */
    public record Batch(
            List<AgentView> agents,
            List<CollectionView> collections,
            List<MemoryView> memories,
            List<AgentEntry> entries,
            List<StoreName> stores,
            List<StoreRecord> records,
            @Nullable Cursor next) {

        public static Batch of(List<? extends Record> items, @Nullable Cursor next) {
            return new Batch(
                    only(items, AgentView.class),
                    only(items, CollectionView.class),
                    only(items, MemoryView.class),
                    only(items, AgentEntry.class),
                    only(items, StoreName.class),
                    only(items, StoreRecord.class),
                    next);
        }

        public List<Record> items() {
            return Stream.of(agents, collections, memories, entries, stores, records)
                    .<Record>flatMap(List::stream)
                    .toList();
        }

        private static <T> List<T> only(List<? extends Record> items, Class<T> type) {
            return items.stream().filter(type::isInstance).map(type::cast).toList();
        }
    }

    public record AgentEntry(String agentId, EntryView entry) {}

    public record StoreRecord(StoreName store, RecordView record) {}
}
