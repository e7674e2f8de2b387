package dev.memoir.command.backup;

import dev.memoir.api.value.Limits;

/**
 * An archive is a gzip stream of {@link #MAGIC}, the version, tables that are each followed by their rows, {@link #END},
 * and the SHA-256 of all that. Each part and each value begins with one of these marks.
 */
final class ArchiveFormat {
    static final String MAGIC = "memoir-backup\n";

    /** Rises when the layout changes, or when a migration changes what rows mean. Earlier versions are still read. */
    static final int VERSION = 2;

    static final int TABLE = 'T';
    static final int ROW = 'R';
    static final int END = 'E';
    static final int NULL = '0';
    static final int NUMBER = 'n';
    static final int TEXT = 't';
    static final int BYTES = 'b';
    static final int BUFFER_BYTES = 64 * Limits.KB;

    private ArchiveFormat() {}
}
