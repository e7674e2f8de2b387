package dev.memoir.server.transfer.files;

import dev.memoir.api.value.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The first characters of a file, which tell its format. */
record FileFormatDetector(String text) {
    private static final int CHARACTERS = 64 * Limits.KB;
    private static final int LINES = 50;

    /** An array, or an object whose first line holds only its brace. */
    private static final Pattern SPREAD_OUT = Pattern.compile("\\s*+(\\[\\s*+([{\\]]|\\z)|\\{[ \\t]*+\\R)");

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
        if (SPREAD_OUT.matcher(text).lookingAt()) {
            return new JsonItems(file);
        }
        if (text.stripLeading().startsWith("{")) {
            return new JsonLines(file);
        }
        List<String> lines = text.lines().limit(LINES).toList();
        Optional<CsvHeader> header = CsvHeader.among(lines);
        if (header.isPresent()) {
            return new CsvRows(file, header.get());
        }
        if (lines.stream().anyMatch(line -> line.stripLeading().startsWith("{"))) {
            return new JsonLines(file);
        }
        throw new UnreadableFileException(
                1,
                text.isBlank()
                        ? "The file is empty"
                        : "The file is neither JSON Lines, a JSON array of objects, nor CSV with a column named 'content'");
    }
}
