package dev.memoir.query.port.store;

import dev.memoir.api.memory.MemoryAt;
import java.util.List;
import java.util.stream.Stream;

/** The key of one version of a memory or an entry. A memory's is the same in the view store and in the index. */
public final class VersionKeys {
    private VersionKeys() {}

    public static String of(String stream, long version) {
        return stream + "/" + version;
    }

    /** The key of the version that an event replaces, unless it is its stream's first. */
    public static Stream<String> before(String stream, long version) {
        return version > 1 ? Stream.of(of(stream, version - 1)) : Stream.empty();
    }

    public static Stream<String> of(List<MemoryAt> memories) {
        return memories.stream().map(memory -> of(memory.stream(), memory.version()));
    }

    public static MemoryAt parse(String key) {
        int slash = key.lastIndexOf('/');
        return new MemoryAt(key.substring(0, slash), Long.parseLong(key.substring(slash + 1)));
    }
}
