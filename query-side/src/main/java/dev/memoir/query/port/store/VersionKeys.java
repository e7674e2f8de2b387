package dev.memoir.query.port.store;

import dev.memoir.api.memory.MemoryAt;

/** The key of one version of a memory or an entry. A memory's is the same in the view store and in the index. */
public final class VersionKeys {
    private VersionKeys() {}

    public static String of(String stream, long version) {
        return stream + "/" + version;
    }

    public static MemoryAt parse(String key) {
        int slash = key.lastIndexOf('/');
        return new MemoryAt(key.substring(0, slash), Long.parseLong(key.substring(slash + 1)));
    }
}
