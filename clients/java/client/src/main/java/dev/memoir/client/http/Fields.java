package dev.memoir.client.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a request, by the HTTP API's names. It is immutable: each method gives a copy with one more field.
 *
 * @param <S> the subclass
 */
public abstract class Fields<S extends Fields<S>> {

    private final Map<String, @Nullable Object> values;
    private final Function<Map<String, @Nullable Object>, S> copy;

    protected Fields(Map<String, @Nullable Object> values, Function<Map<String, @Nullable Object>, S> copy) {
        this.values = Collections.unmodifiableMap(values);
        this.copy = copy;
    }

    /** The fields that were set. */
    @JsonValue
    public final Map<String, @Nullable Object> asMap() {
        return values;
    }

    /** Refuses null, since a filter that was left out by accident would match every user's data. */
    protected final S with(String name, Object value) {
        return withNullable(name, requireNonNull(value, name));
    }

    protected final S withNullable(String name, @Nullable Object value) {
        Map<String, @Nullable Object> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return copy.apply(more);
    }
}
