package dev.memoir.server.adapter.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Prints aligned columns. The last is not padded, so it can hold text of any length or script. */
final class TextTable {
    private static final int SHOWN_CONTENT = 300;

    private final List<List<String>> unprinted = new ArrayList<>();
    private final int[] widths;

    TextTable(String... headings) {
        widths = new int[headings.length];
        add(headings);
    }

    /** Shortens text to a number of characters, with an ellipsis. */
    static String truncate(String text, int characters) {
        return text.codePointCount(0, text.length()) <= characters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, characters - 1)) + "…";
    }

    /** The start of a memory's text. */
    static String content(JsonValue memory) {
        return truncate(memory.get("content").text(), SHOWN_CONTENT);
    }

    static String count(JsonValue list) {
        return Integer.toString(list.items().size());
    }

    /** Formats a timestamp from a reply, to the second. */
    static String time(JsonValue time) {
        return time.text().replaceFirst("T(.{8}).*", " $1");
    }

    void add(String... cells) {
        List<String> row = Arrays.stream(cells).map(Terminal::escapeControls).toList();
        for (int column = 0; column < widths.length; column++) {
            widths[column] = Math.max(widths[column], row.get(column).length());
        }
        unprinted.add(row);
    }

    /** Prints the rows that were added since the last call. */
    void print() {
        for (List<String> row : unprinted) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length - 1; column++) {
                line.append(row.get(column))
                        .append(" ".repeat(widths[column] - row.get(column).length() + 2));
            }
            Terminal.print(line.append(row.get(widths.length - 1)).toString().stripTrailing());
        }
        unprinted.clear();
    }
}
