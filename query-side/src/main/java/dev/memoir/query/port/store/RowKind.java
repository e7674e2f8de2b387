package dev.memoir.query.port.store;

/** What a row stands for. A store may keep each kind apart, as MongoDB does, so a row's key tells its kind. */
public enum RowKind {
    MEMORY,
    MEMORY_USAGE,
    ENTRY,
    AGENT,
    COLLECTION,
    VECTOR_STORE,
    VECTOR_STORE_NAME,
    VECTOR_RECORD,
    DIRECTORY,
    EVENT,
    COMPACTION_JOB,
    EXTRACTION_JOB,
    ERASURE,
    DELETED_ITEM,
    DELETED_OWNER,
    /** Any row whose key {@link #of} does not know. */
    OTHER;

    /** A key begins with a stream's id, whose prefix names its type, or with a word and a slash. */
    public static RowKind of(String key) {
        if (key.endsWith("/departure")) {
            return DELETED_OWNER;
        }
        return switch (prefixOf(key)) {
            case "mem_" -> key.endsWith("/standing") ? MEMORY_USAGE : MEMORY;
            case "entry_" -> ENTRY;
            case "agent_" -> AGENT;
            case "col_" -> COLLECTION;
            case "store_" -> key.endsWith("/name") ? VECTOR_STORE_NAME : VECTOR_STORE;
            case "rec_" -> VECTOR_RECORD;
            case "cjob_" -> COMPACTION_JOB;
            case "xjob_" -> EXTRACTION_JOB;
            case "erasure_" -> ERASURE;
            case "directory/" -> DIRECTORY;
            case "event/" -> EVENT;
            case "deleted/" -> DELETED_ITEM;
            default -> OTHER;
        };
    }

    private static String prefixOf(String key) {
        for (int i = 0; i < key.length(); i++) {
            if (key.charAt(i) == '_' || key.charAt(i) == '/') {
                return key.substring(0, i + 1);
            }
        }
        return "";
    }
}
