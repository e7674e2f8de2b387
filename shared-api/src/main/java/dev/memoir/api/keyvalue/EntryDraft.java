package dev.memoir.api.keyvalue;

import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;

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
}
