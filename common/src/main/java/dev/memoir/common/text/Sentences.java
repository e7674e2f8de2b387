package dev.memoir.common.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits a line into sentences. {@link java.text.BreakIterator} does not fit chats: it splits "Dr. Okafor" and quoted
 * titles, and it does not split before a sentence that is typed in lower case.
 */
public final class Sentences {

    /** Abbreviations, initials and quotations are matched only so that no end is found inside them. */
    private static final Pattern END = Phrases.anyOf(
            "\\b(?:mr|mrs|ms|dr|prof|st|mt|vs|jr|sr|inc|approx|dept|feb|aug|sept|oct|nov|dec|e\\.g|i\\.e)\\.",
            "\\b(?-i:[A-Z]\\.[A-Z]|[A-Z](?=\\. [A-Z])(?!\\. (?:I|My|We)\\b)|[ap]\\.m(?=\\. [a-z]))\\.",
            "(?<!\\w)[\"“][^\"“”]{1,300}+(?:(?<![.!?])[\"”]|[\"”](?! (?-i:[A-Z])))",
            "(?<![.!?])(?<end>[.!?]++[\"”'’)]?)(?=\\h)");

    private Sentences() {}

    public static List<String> of(String line) {
        List<String> sentences = new ArrayList<>();
        int start = 0;
        for (Matcher found = END.matcher(line); found.find(); ) {
            if (found.group("end") != null) {
                sentences.add(line.substring(start, found.end()).strip());
                start = found.end();
            }
        }
        sentences.add(line.substring(start).strip());
        sentences.removeIf(String::isEmpty);
        return sentences;
    }
}
