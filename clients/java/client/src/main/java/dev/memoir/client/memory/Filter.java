package dev.memoir.client.memory;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which memories to list, count or search. */
public final class Filter extends FilterFields<Filter> {

    private Filter(Map<String, @Nullable Object> values) {
        super(values, Filter::new);
    }

    public static Filter all() {
        return new Filter(Map.of());
    }
}
