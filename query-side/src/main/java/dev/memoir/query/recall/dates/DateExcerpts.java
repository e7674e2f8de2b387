package dev.memoir.query.recall.dates;

import java.util.Set;

/** Cuts a text down to the stretches that may hold a date, in one pass and with no regular expression. */
final class DateExcerpts {

    private static final Set<String> MONTHS =
            Set.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final int MARGIN = 32;
    private static final int MONTH_TO_DAY = 16;

    private DateExcerpts() {}

    /** The stretches in lower case, with a bar between them. Empty if there are none. */
    static String of(String text) {
        StringBuilder excerpts = new StringBuilder();
        int copied = 0;
        int at = 0;
        while (at < text.length()) {
            int end = at;
            while (isDigitAt(text, end)) {
                end++;
            }
            if (end > at && mayBeInDate(text, at, end)) {
                int from = Math.max(copied, wordEdge(text, at - MARGIN, -1));
                excerpts.append(from > copied ? " | " : "");
                copied = Math.max(from, wordEdge(text, end + MARGIN, 1));
                excerpts.append(text, from, copied);
            }
            at = end + 1;
        }
        return folded(excerpts.toString());
    }

    /** Makes ASCII letters lower case and every space plain. Each character keeps its place. */
    static String folded(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] >= 'A' && chars[i] <= 'Z') {
                chars[i] = Character.toLowerCase(chars[i]);
            } else if (Character.isWhitespace(chars[i]) || Character.isSpaceChar(chars[i])) {
                chars[i] = ' ';
            }
        }
        return new String(chars);
    }

    /** Whether a run of digits is a year, or a day beside a month's name. */
    private static boolean mayBeInDate(String text, int start, int end) {
        if (end - start > 2) {
            return end - start == 4 && (text.startsWith("19", start) || text.startsWith("20", start));
        }
        for (int i = Math.max(0, start - MONTH_TO_DAY); i + 3 <= Math.min(text.length(), end + MONTH_TO_DAY); i++) {
            if (Character.isLetter(text.charAt(i))
                    && (i == 0 || !Character.isLetter(text.charAt(i - 1)))
                    && MONTHS.contains(folded(text.substring(i, i + 3)))) {
                return true;
            }
        }
        return false;
    }

    /** Moves a cut out of the word that it falls in, so that "dismay" does not become "may". */
    private static int wordEdge(String text, int cut, int step) {
        int at = Math.max(0, Math.min(text.length(), cut));
        for (int moved = 0; moved < MARGIN && at > 0 && at < text.length(); moved++) {
            if (!Character.isLetterOrDigit(text.charAt(at))) {
                break;
            }
            at += step;
        }
        return at;
    }

    private static boolean isDigitAt(String text, int index) {
        return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
    }
}
