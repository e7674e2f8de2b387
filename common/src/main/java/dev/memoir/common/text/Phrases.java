package dev.memoir.common.text;

import java.util.regex.Pattern;

/** Builds one pattern from several, so that each can be read on a line of its own. */
public final class Phrases {

    private Phrases() {}

    /** Matches any of them, in either case. In them, {@code ^} and {@code $} stand for the ends of a line. */
    public static Pattern anyOf(String... alternatives) {
        return Pattern.compile(String.join("|", alternatives), Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);
    }

    /** Matches any of them as whole words, in either case. */
    public static Pattern anyWords(String... alternatives) {
        return Pattern.compile("\\b(?:" + String.join("|", alternatives) + ")\\b", Pattern.CASE_INSENSITIVE);
    }
}
