package dev.memoir.client.memory;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a memory to replace. */
public final class MemoryChanges extends MemoryFields<MemoryChanges> {

    private MemoryChanges(Map<String, @Nullable Object> values) {
        super(values, MemoryChanges::new);
    }

    public static MemoryChanges of() {
        return new MemoryChanges(Map.of());
    }

    public MemoryChanges tier(Memory.Tier tier) {
        return with("tier", tier);
    }

    /** Clears an optional field, such as {@code "expiresAt"}. */
    public MemoryChanges clear(String field) {
        return withNullable(field, null);
    }
}
