package dev.memoir.server.transfer.files;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Optional;

/** Reads JSON Lines. Each line is a value of its own, so a broken line does not affect the others. */
final class JsonLinesRows implements FileRows {
    private final Reader file;
    private final char[] buffer = new char[16 * Limits.KB];
    private int position;
    private int filled;
    private boolean afterReturn;
    private long line;

    JsonLinesRows(Reader file) {
        this.file = file;
    }

    @Override
    public Optional<FileRow> next() {
        try {
            while (filled >= 0) {
                line++;
                String text = readLine();
                if (text.length() > MAX_CHARACTERS) {
                    return Optional.of(
                            new FileRow(line, "", new Refusal.TooLarge(null, "The line is larger than 8 MB")));
                }
                // Files that were concatenated have a byte-order mark where each one began.
                String json = (text.startsWith("\uFEFF") ? text.substring(1) : text).strip();
                if (!json.isEmpty()) {
                    return Optional.of(FileRow.of(line, json));
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            throw UnreadableFileException.cutOff(line);
        }
    }

    /** Unlike {@link BufferedReader#readLine}, this keeps only enough of a huge line to show that it is too long. */
    private String readLine() throws IOException {
        StringBuilder text = new StringBuilder();
        while (fill()) {
            char c = buffer[position++];
            boolean restOfBreak = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (restOfBreak) {
                continue;
            }
            if (c == '\r' || c == '\n') {
                break;
            }
            if (text.length() <= MAX_CHARACTERS) {
                text.append(c);
            }
        }
        return text.toString();
    }

    private boolean fill() throws IOException {
        if (position == filled) {
            position = 0;
            filled = file.read(buffer);
        }
        return filled > 0;
    }
}
