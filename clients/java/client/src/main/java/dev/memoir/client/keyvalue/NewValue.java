package dev.memoir.client.keyvalue;

import dev.memoir.client.http.Fields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The value to give a key. */
public final class NewValue extends Fields<NewValue> {

    private NewValue(Map<String, @Nullable Object> values) {
        super(values, NewValue::new);
    }

    /** Anything that has a JSON form of up to 1 MB. */
    public static NewValue of(@Nullable Object value) {
        return new NewValue(Map.of()).withNullable("value", value);
    }

    /** The entry is then exported and erased with that user. */
    public NewValue userId(String userId) {
        return with("userId", userId);
    }
}
