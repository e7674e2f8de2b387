package dev.memoir.query.extraction;

import java.util.regex.Pattern;

/** Builds one pattern from several, so that each can be read on a line of its own. */
final class Phrases {

    private Phrases() {}

    /** Matches any of them, in either case. In them, {@code ^} and {@code $} stand for the ends of a line. */
    static Pattern anyOf(String... alternatives) {
        return Pattern.compile(String.join("|", alternatives), Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);
    }
}
