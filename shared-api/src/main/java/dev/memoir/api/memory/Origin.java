package dev.memoir.api.memory;

/** How a memory came to be. */
public enum Origin {
    /** A caller stored it as a memory. */
    STORED,
    /** A caller sent it as a message of a conversation. */
    MESSAGE,
    /** It is a fact that was drawn from messages. */
    EXTRACTED,
    /** Compaction made it from other memories. */
    SUMMARY
}
