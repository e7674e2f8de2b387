package dev.memoir.query.port.embedding;

import java.nio.file.Path;
import java.util.Map;

/** Locates the cache for files that can be downloaded or unpacked again. */
public final class CacheFolders {

    private CacheFolders() {}

    /** The user's cache folder, as the XDG convention places it. */
    public static Path root(Map<String, String> environment) {
        String named = environment.getOrDefault("XDG_CACHE_HOME", "");
        return named.isBlank() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(named);
    }
}
