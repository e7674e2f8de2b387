package dev.memoir.server.adapter.cli;

import dev.memoir.api.value.Check;
import dev.memoir.server.transfer.values.TextPieces;
import java.io.IOException;
import java.io.LineNumberReader;
import java.io.Reader;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits Markdown or text into passages, at headings and between paragraphs. It holds about one passage at a time. */
final class NotePassages {
    static final int MAX_CHARACTERS = 1500;

    private static final int HEADING_CHARACTERS = 200;
    private static final Pattern HEADING = Pattern.compile(" {0,3}#{1,6}[ \\t]+(\\S.*?)(?:[ \\t]+#+)?\\s*");
    private static final Pattern FENCE = Pattern.compile("\\s*(`{3,}|~{3,})");

    /** @param line where it begins, counted from 1 */
    record Passage(long line, @Nullable String heading, String content) {}

    interface Sink {
        void accept(Passage passage) throws IOException;
    }

    private final boolean markdown;
    private final Sink sink;
    private final StringBuilder text = new StringBuilder();
    private long line = 1;
    private @Nullable String heading;
    private @Nullable String fence;

    /** Whether the section has more than headings. One that has not stays with the next. */
    private boolean hasBody;

    /** Whether the section's heading went into an earlier passage. */
    private boolean continued;

    NotePassages(boolean markdown, Sink sink) {
        this.markdown = markdown;
        this.sink = sink;
    }

    void read(Reader file) throws IOException {
        // It gives each kind of line ending as one line feed.
        Reader lines = new LineNumberReader(file);
        StringBuilder part = new StringBuilder();
        boolean startsLine = true;
        for (int c = lines.read(); c >= 0; c = lines.read()) {
            part.append((char) c);
            if (c == '\n' || part.length() == MAX_CHARACTERS) {
                add(part.toString(), startsLine);
                part.setLength(0);
                startsLine = c == '\n';
            }
        }
        add(part.toString(), startsLine);
        emit(text.length());
    }

    private void add(String part, boolean startsLine) throws IOException {
        Optional<String> title = markdown && startsLine ? headingIn(part) : Optional.empty();
        if (title.isPresent()) {
            if (hasBody) {
                emit(text.length());
            }
            heading = title.get();
            hasBody = false;
            continued = false;
        } else {
            hasBody |= !part.isBlank();
        }
        text.append(part);
        while (text.length() > MAX_CHARACTERS) {
            emit(TextPieces.firstLength(text.toString(), MAX_CHARACTERS));
            continued = true;
        }
    }

    /** A line that starts with a hash inside a block of code is a comment. */
    private Optional<String> headingIn(String part) {
        Matcher marks = FENCE.matcher(part);
        if (marks.lookingAt() && (fence == null || marks.group(1).startsWith(fence))) {
            fence = fence == null ? marks.group(1) : null;
        }
        Matcher title = HEADING.matcher(part);
        return fence == null && part.length() <= HEADING_CHARACTERS && title.matches()
                ? Optional.of(title.group(1))
                : Optional.empty();
    }

    private void emit(int length) throws IOException {
        String piece = text.substring(0, length);
        text.delete(0, length);
        if (!Check.isBlank(piece)) {
            sink.accept(
                    new Passage(line, heading, (continued && heading != null ? heading + "\n\n" : "") + piece.strip()));
        }
        line += piece.chars().filter(c -> c == '\n').count();
    }
}
