package dev.memoir.api.erasure;

import org.jspecify.annotations.Nullable;

/**
 * One thing to erase, with all its versions.
 *
 * @param deletion the version of its deletion event. If given, the thing is erased only if it has not been restored
 *     since
 */
public record ErasureCandidate(
        Kind kind, String stream, @Nullable Long deletion) {

    public enum Kind {
        MEMORY,
        ENTRY,
        AGENT,
        COLLECTION,
        /** The requests of the extraction jobs of one agent and one user, which share a content key. */
        EXTRACTION_QUEUE,
        /** The {@link Target} of an erasure. */
        TARGET
    }
}
