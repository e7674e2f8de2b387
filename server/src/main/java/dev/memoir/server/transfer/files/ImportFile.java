package dev.memoir.server.transfer.files;

import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.input.BodyDecoder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file to import, recognised by how it begins, since names and content types are seldom right. */
public final class ImportFile {
    public enum Format {
        /** ChatGPT's or Claude's conversations. */
        CHATS,
        /** What Memoir, mem0 or the MCP memory server wrote. */
        EXPORTED_ROWS,
        /** A manifest that only says where an export can be downloaded. */
        DOWNLOAD_LINKS,
        /** A plain file of memories, or nothing that can be imported. */
        OTHER
    }

    private static final int CHARACTERS = 64 * Limits.KB;
    private static final int LINES = 50;

    /** An array, or an object whose first line holds only its brace. */
    private static final Pattern MULTILINE_JSON = Pattern.compile("\\s*+(\\[\\s*+([{\\]]|\\z)|\\{[ \\t]*+\\R)");

    private final BufferedReader text;
    private final String start;
    private final JsonOutline outline;

    private ImportFile(BufferedReader text, String start) {
        this.text = text;
        this.start = start;
        this.outline = new JsonOutline(start);
    }

    /** @throws UnreadableFileException if its start does not arrive */
    public static ImportFile open(InputStream bytes, @Nullable String contentType) {
        try {
            BufferedReader text = new BufferedReader(BodyDecoder.markingBadBytes(bytes, contentType));
            CharBuffer start = CharBuffer.allocate(CHARACTERS);
            text.mark(CHARACTERS + 1);
            int read = 0;
            while (read >= 0 && start.hasRemaining()) {
                read = text.read(start);
            }
            text.reset();
            return new ImportFile(text, start.flip().toString());
        } catch (IOException e) {
            throw UnreadableFileException.cutOff(1);
        }
    }

    public Format format() {
        return outline.format();
    }

    /** The whole text, for a format that has no rows. */
    public Reader text() {
        return text;
    }

    /** The names of the arrays that hold the items, if those are inside an object. */
    public Set<String> lists() {
        return outline.lists();
    }

    public boolean isEmptyArray() {
        return start.replaceAll("\\s", "").equals("[]");
    }

    /**
     * Whether a text file is writing, rather than a table or JSON that holds memories.
     *
     * @param markdown true if a table or some JSON below the first line is part of the writing
     */
    public boolean isProse(boolean markdown) {
        List<String> lines = start.lines().limit(markdown ? 1 : LINES).toList();
        return format() == Format.OTHER
                && !outline.hasMemories()
                && CsvHeader.find(lines).isEmpty()
                && lines.stream().noneMatch(line -> new JsonOutline(line).hasMemories());
    }

    /** @throws UnreadableFileException if the file is neither JSON Lines, JSON nor CSV */
    public FileRows rows() {
        if (!lists().isEmpty() || MULTILINE_JSON.matcher(start).lookingAt()) {
            return new JsonArrayRows(text, lists());
        }
        if (start.stripLeading().startsWith("{")) {
            return new JsonLinesRows(text);
        }
        List<String> lines = start.lines().limit(LINES).toList();
        Optional<CsvHeader> header = CsvHeader.find(lines);
        if (header.isPresent()) {
            try {
                return new CsvRows(text, header.get());
            } catch (IOException e) {
                throw UnreadableFileException.cutOff(1);
            }
        }
        if (lines.stream().anyMatch(line -> line.stripLeading().startsWith("{"))) {
            return new JsonLinesRows(text);
        }
        throw new UnreadableFileException(
                1,
                start.isBlank()
                        ? "The file is empty"
                        : "The file is neither JSON Lines, a JSON array of objects, nor CSV with a column named 'content'."
                                + " For Markdown or text, give 'memoir import' a file whose name ends in .md or .txt");
    }
}
