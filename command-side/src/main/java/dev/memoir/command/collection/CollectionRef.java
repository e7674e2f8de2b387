package dev.memoir.command.collection;

import org.jspecify.annotations.Nullable;

/** The collection that a memory is in, by its stream and by the id that callers know. Both are null for none. */
public record CollectionRef(
        @Nullable String stream, @Nullable String id) {

    public static final CollectionRef NONE = new CollectionRef(null, null);
}
