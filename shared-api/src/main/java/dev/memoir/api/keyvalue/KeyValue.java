package dev.memoir.api.keyvalue;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import org.jspecify.annotations.Nullable;

/** What a user wrote in an entry. It is sealed in events. */
public record KeyValue(String key, JsonText value, @Nullable String userId) {

    public static final int VALUE_BYTES = Limits.KB * Limits.KB;

    /** An entry that names no user. */
    public KeyValue(String key, JsonText value) {
        this(key, value, null);
    }

    public void check() {
        if (key.isEmpty() || key.codePointCount(0, key.length()) > Limits.NAME_CHARACTERS) {
            throw new Refusal.Invalid("key", "key must have from 1 to " + Limits.NAME_CHARACTERS + " characters");
        }
        Check.text("key", key, Integer.MAX_VALUE);
        Check.text("value", value.text(), VALUE_BYTES);
        Check.name("userId", userId);
    }
}
