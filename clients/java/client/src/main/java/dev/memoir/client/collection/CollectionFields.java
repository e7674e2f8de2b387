package dev.memoir.client.collection;

import dev.memoir.client.http.Fields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a new collection, which needs a name, or those to replace. */
public final class CollectionFields extends Fields<CollectionFields> {

    private CollectionFields(Map<String, @Nullable Object> values) {
        super(values, CollectionFields::new);
    }

    public static CollectionFields of() {
        return new CollectionFields(Map.of());
    }

    public CollectionFields name(String name) {
        return with("name", name);
    }

    public CollectionFields description(String description) {
        return with("description", description);
    }

    public CollectionFields metadata(Map<String, ? extends @Nullable Object> metadata) {
        return with("metadata", metadata);
    }

    public CollectionFields compactionEnabled(boolean compactionEnabled) {
        return with("compactionEnabled", compactionEnabled);
    }

    public CollectionFields compactionConfig(MemoryCollection.CompactionConfig compactionConfig) {
        return with("compactionConfig", compactionConfig);
    }

    public CollectionFields tieringConfig(MemoryCollection.TieringConfig tieringConfig) {
        return with("tieringConfig", tieringConfig);
    }

    /** Clears an optional field, such as {@code "tieringConfig"}. */
    public CollectionFields clear(String field) {
        return withNullable(field, null);
    }
}
