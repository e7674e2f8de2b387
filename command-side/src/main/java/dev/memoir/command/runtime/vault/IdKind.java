package dev.memoir.command.runtime.vault;

import java.util.regex.Pattern;

/** What a caller's id can name. A kind's name is stored in the vault. */
public enum IdKind {
    AGENT("agent"),
    COLLECTION("col"),
    MEMORY("mem"),
    /** Leads from a collection's stream to its latest job. */
    COMPACTION("cjob"),
    ENTRY("entry"),
    STORE("store"),
    RECORD("rec"),
    /** Leads from an agent's stream and a user's id to the queue of their extraction jobs. */
    EXTRACTION_QUEUE("xqueue");

    private final Pattern stream;

    IdKind(String prefix) {
        this.stream = Pattern.compile(prefix + "_[0-9a-z]{1,64}");
    }

    /** Whether some text has the shape of this kind's stream ids. */
    public boolean couldBeStream(String id) {
        return stream.matcher(id).matches();
    }
}
