package dev.memoir.command.database;

/** What nodes tell each other about. */
public enum Topic {
    /** Events were committed. */
    LOG,
    /** Content keys were erased. */
    KEYS,
    /** A read store has moved. */
    READS
}
