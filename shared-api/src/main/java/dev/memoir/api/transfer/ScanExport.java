package dev.memoir.api.transfer;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.keyvalue.EntryView;
import dev.memoir.api.message.Query;
import dev.memoir.api.vectorstore.RecordView;
import dev.memoir.api.vectorstore.StoreName;
import java.util.List;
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
     * @param items views of the section's kind. There may be none although the scan goes on
     * @param next null after the last batch
     */
    public record Batch(
            List<? extends Record> items, @Nullable Cursor next) {}

    public record AgentEntry(String agentId, EntryView entry) {}

    public record StoreRecord(StoreName store, RecordView record) {}
}
