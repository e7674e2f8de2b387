package dev.memoir.api.erasure;

import org.jspecify.annotations.Nullable;

/**
 * One thing to erase, with all its versions.
 *
 * @param deletion if given, the thing is erased only while this version, its deletion, is its newest
 */
public record ErasureCandidate(
        Kind kind, String stream, @Nullable Long deletion) {

    public enum Kind {
        MEMORY,
        ENTRY,
        AGENT,
        COLLECTION,
        /** The {@link Target} of an erasure. */
        TARGET
    }
}
