package dev.memoir.api.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the next few records of a store, oldest first. A scan gives each record that outlasts it exactly once, whatever
 * is written meanwhile. If the store is deleted meanwhile, it is not found.
 *
 * @param after null to begin
 */
public record ScanRecords(
        Caller caller, StoreName store, @Nullable Cursor after) implements Query<ScanRecords.Batch> {

    /** @param store the stream, which tells the store from a later one of the same name */
    public record Cursor(String store, Instant createdAt) {}

    /** @param next null after the last batch */
    public record Batch(List<RecordView> items, @Nullable Cursor next) {}
}
