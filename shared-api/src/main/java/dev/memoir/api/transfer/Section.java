package dev.memoir.api.transfer;

/** The parts of an export, in order. Each refers only to itself and to those before it. */
public enum Section {
    AGENT,
    COLLECTION,
    MEMORY,
    /** The memories that were drawn from messages. They follow all others, since a fact may be older than its sources. */
    FACT,
    ENTRY,
    STORE,
    RECORD,
    /** The memories that are deleted but still kept. Only one user's export has them. */
    DELETED_MEMORY,
    /** Likewise for entries. */
    DELETED_ENTRY
}
