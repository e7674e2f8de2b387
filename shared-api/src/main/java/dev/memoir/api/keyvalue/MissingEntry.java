package dev.memoir.api.keyvalue;

import dev.memoir.api.refusal.Refusal;

/** The refusal for a key that an agent does not have, worded as the key-value API requires. */
public final class MissingEntry {

    private MissingEntry() {}

    public static Refusal refusal(String key) {
        return new Refusal.NotFound("Key '%s' not found in agent memory".formatted(key));
    }
}
