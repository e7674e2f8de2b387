package dev.memoir.server.transfer.files;

import dev.memoir.api.value.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Detects a file's format from its first characters. */
record FileFormatDetector(String text) {
    private static final int CHARACTERS = 64 * Limits.KB;
    private static final int LINES = 50;

    /** An array, or an object whose first line holds only its brace. */
    private static final Pattern MULTILINE_JSON = Pattern.compile("\\s*+(\\[\\s*+([{\\]]|\\z)|\\{[ \\t]*+\\R)");

    /** Leaves the reader where it was. */
    static FileFormatDetector of(BufferedReader file) throws IOException {
        CharBuffer start = CharBuffer.allocate(CHARACTERS);
        file.mark(CHARACTERS + 1);
        int read = 0;
        while (read >= 0 && start.hasRemaining()) {
            read = file.read(start);
        }
        file.reset();
        return new FileFormatDetector(start.flip().toString());
    }

    FileRows rows(BufferedReader file) throws IOException {
        if (MULTILINE_JSON.matcher(text).lookingAt()) {
            return new JsonArrayRows(file);
        }
        if (text.stripLeading().startsWith("{")) {
            return new JsonLinesRows(file);
        }
        List<String> lines = text.lines().limit(LINES).toList();
        Optional<CsvHeader> header = CsvHeader.find(lines);
        if (header.isPresent()) {
            return new CsvRows(file, header.get());
        }
        if (lines.stream().anyMatch(line -> line.stripLeading().startsWith("{"))) {
            return new JsonLinesRows(file);
        }
        throw new UnreadableFileException(
                1,
                text.isBlank()
                        ? "The file is empty"
                        : "The file is neither JSON Lines, a JSON array of objects, nor CSV with a column named 'content'");
    }
}
