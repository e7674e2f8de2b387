package dev.memoir.api.compaction;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.Tier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Memories that are to become one. */
public sealed interface Merge {

    List<Source> sources();

    /** @param tier as the read models showed it */
    record Source(MemoryAt memory, Tier tier) {}

    /** The first source survives. */
    record Duplicates(List<Source> sources) implements Merge {}

    /**
     * @param stream a new id for the summary
     * @param sources oldest first
     * @param rewritten an LLM's text, which has been found faithful; null for the plain summary
     * @param llmAsked whether an LLM was meant to write it
     */
    record Summary(
            String stream, List<Source> sources, @Nullable String rewritten, boolean llmAsked) implements Merge {}
}
