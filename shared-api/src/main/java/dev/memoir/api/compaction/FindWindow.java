package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Reads the next batch of a collection's memories for a compaction job. The order puts duplicates side by side and
 * similar memories near each other. Archived, pinned and {@code identity} memories are left out.
 *
 * @param collection the collection's stream
 * @param closeness the least similarity at which two memories count as related; null to look only for duplicates
 */
public record FindWindow(
        Caller caller,
        String collection,
        Instant createdUpTo,
        long cursor,
        @Nullable Double closeness) implements Query<Window> {}
