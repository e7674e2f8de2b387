package dev.memoir.server.transfer.files;

import dev.memoir.api.value.Limits;
import java.util.List;
import java.util.Optional;

/** The rows of a file, in order. Only one is in memory at a time. */
public interface FileRows {
    /** Room for the largest item with every character escaped. */
    int MAX_CHARACTERS = 8 * Limits.KB * Limits.KB;

    /**
     * The next row, or nothing at the end. A bad row comes with its fault.
     *
     * @throws UnreadableFileException if nothing more can be read
     */
    Optional<FileRow> next();

    /** What was assumed about the file, for its owner to check. */
    default List<String> notes() {
        return List.of();
    }
}
