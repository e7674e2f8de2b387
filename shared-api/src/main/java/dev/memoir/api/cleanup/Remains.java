package dev.memoir.api.cleanup;

import dev.memoir.api.memory.MemoryAt;
import java.util.List;

/** Some of what a deleted owner still holds. Entries and records are named by stream. */
public record Remains(List<MemoryAt> memories, List<String> entries, List<String> records) {

    public static final Remains NONE = new Remains(List.of(), List.of(), List.of());

    public int size() {
        return memories.size() + entries.size() + records.size();
    }
}
