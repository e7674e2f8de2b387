package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Reads the next stretch of a collection, by its stream, in an order that puts duplicates side by side and similar
 * memories near each other. Archived, pinned and {@code identity} memories are left out.
 *
 * @param closeness the least similarity at which two memories are close; null if that is not needed
 */
public record FindWindow(
        Caller caller,
        String collection,
        Instant createdUpTo,
        long cursor,
        @Nullable Double closeness) implements Query<Window> {}
