package dev.memoir.command.runtime.database;

/** What nodes tell each other about. */
public enum NotificationTopic {
    /** Content keys were erased. It comes first, so that a node forgets them before it reads the same commit's events. */
    KEYS,

    /** Events were committed. */
    LOG,

    /** A read store has moved. */
    READS
}
