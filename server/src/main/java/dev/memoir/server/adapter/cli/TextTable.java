package dev.memoir.server.adapter.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Columns for people. The last is not padded, so text of any length or script goes there. */
final class TextTable {
    private final List<List<String>> unprinted = new ArrayList<>();
    private final int[] widths;

    TextTable(String... headings) {
        widths = new int[headings.length];
        add(headings);
    }

    /** Cuts text to a length that a line can take. */
    static String brief(String text, int characters) {
        return text.codePointCount(0, text.length()) <= characters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, characters - 1)) + "…";
    }

    /** A time of a reply, to the second. */
    static String time(JsonValue time) {
        return time.text().replaceFirst("T(.{8}).*", " $1");
    }

    void add(String... cells) {
        List<String> row = Arrays.stream(cells).map(Terminal::inert).toList();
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
