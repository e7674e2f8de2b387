package dev.memoir.api.keyvalue;

import dev.memoir.api.value.JsonText;
import java.time.Instant;

public record EntryView(String key, JsonText value, long version, Instant updatedAt) {

    public static EntryView of(EntryEvent.EntryWritten event, KeyValue pair) {
        return new EntryView(pair.key(), pair.value(), event.version(), event.at());
    }
}
