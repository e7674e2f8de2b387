package dev.memoir.api.keyvalue;

import dev.memoir.api.value.JsonText;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

public record EntryView(
        String key,
        JsonText value,
        long version,
        Instant updatedAt,
        @Nullable String userId) {

    /** An entry that names no user. */
    public EntryView(String key, JsonText value, long version, Instant updatedAt) {
        this(key, value, version, updatedAt, null);
    }

    public static EntryView of(EntryEvent.EntryWritten event, KeyValue pair) {
        return new EntryView(pair.key(), pair.value(), event.version(), event.at(), pair.userId());
    }
}
