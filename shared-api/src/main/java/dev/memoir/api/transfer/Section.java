package dev.memoir.api.transfer;

/** The kinds of item in an export. Each refers only to itself and to those before it. */
public enum Section {
    AGENT,
    COLLECTION,
    MEMORY,
    ENTRY,
    STORE,
    RECORD
}
