package dev.memoir.server.transfer.files;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Optional;

/** A value on each line, so a broken line spoils no other. */
final class JsonLines implements FileRows {
    private final Reader file;
    private final char[] buffer = new char[16 * Limits.KB];
    private int position;
    private int filled;
    private boolean afterReturn;
    private long line;

    JsonLines(Reader file) {
        this.file = file;
    }

    @Override
    public Optional<FileRow> next() {
        try {
            while (filled >= 0) {
                line++;
                String text = readLine();
                if (text.length() > MOST_CHARACTERS) {
                    return Optional.of(
                            new FileRow(line, "", new Refusal.TooLarge(null, "The line is larger than 8 MB")));
                }
                // Files that were joined have a byte-order mark at each seam.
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

    /** Unlike a {@link BufferedReader}, it keeps no more of an endless line than shows it to be too long. */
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
            if (text.length() <= MOST_CHARACTERS) {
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
