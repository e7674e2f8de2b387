package dev.memoir.command.runtime.database;

/** What nodes tell each other about. */
public enum NotificationTopic {
    /** Events were committed. */
    LOG,
    /** Content keys were erased. */
    KEYS,
    /** A read store has moved. */
    READS
}
