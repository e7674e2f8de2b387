package dev.memoir.server.transfer.files;

import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.input.BodyDecoder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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

    /**
     * Tells JSON Lines, a JSON array and CSV apart by how the file begins, since content types are seldom right.
     *
     * @throws UnreadableFileException if it is none of them
     */
    static FileRows of(InputStream bytes, @Nullable String contentType) {
        try {
            BufferedReader text = new BufferedReader(BodyDecoder.markingBadBytes(bytes, contentType));
            return FileFormatDetector.of(text).rows(text);
        } catch (IOException e) {
            throw UnreadableFileException.cutOff(1);
        }
    }
}
