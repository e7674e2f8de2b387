package dev.memoir.api.cleanup;

import dev.memoir.api.collection.Fate;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The deletion of an agent, a collection or a store.
 *
 * @param owner its stream
 * @param heir the stream of the collection that takes its memories over
 */
public record Deletion(
        String owner, Instant at, Fate fate, @Nullable String heir) {}
