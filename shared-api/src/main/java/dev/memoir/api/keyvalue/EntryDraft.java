package dev.memoir.api.keyvalue;

import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import org.jspecify.annotations.Nullable;

/**
 * A value that is yet to be written.
 *
 * @param stream a new id, which is used if the agent has never had this key
 */
public record EntryDraft(String stream, KeyValue pair) {

    public EntryDraft {
        pair.check();
    }

    public static EntryDraft of(String key, JsonText value) {
        return new EntryDraft(Ids.next("entry"), new KeyValue(key, value));
    }

    /** The same value, as one user's. Null keeps the user of the value that it replaces. */
    public EntryDraft about(@Nullable String userId) {
        return new EntryDraft(stream, new KeyValue(pair.key(), pair.value(), userId));
    }
}
