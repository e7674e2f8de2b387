package dev.memoir.api.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;

/**
 * Adds a record to a store, or replaces the one with its id.
 *
 * @param stream a new id, which is used if the store has no such record
 */
public record PutRecord(Caller caller, StoreName store, String stream, RecordBody body)
        implements Command<PutRecord.Put> {

    public PutRecord {
        body.check();
    }

    /** @param stream the one that the record has */
    public record Put(String stream) {}
}
