package dev.memoir.command.memory.derived;

/** What has happened to a memory that others may be derived from. */
public enum SourceChange {
    EDITED,
    DELETED,
    RESTORED,
    ERASED,
    /** The compaction job that merged it was undone. */
    UNMERGED
}
