package dev.memoir.query.recall.dates;

import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A date in a question, with the words around it.
 *
 * @param before the words before it, less those that only belong to the date, such as "the end of"
 * @param part such as "early" or "end", or empty for the whole date
 * @param introduced whether a word such as "in" says that a bare month or year is a date
 */
record DatePhrase(Mention mention, String before, String part, String after, boolean introduced) {

    private static final int REACH = 60;
    private static final Pattern OWN_WORDS = Pattern.compile(
            "\\b(?:the )?(?:(start|beginning|middle|end) of (?:the )?|(early|mid|late) |(?:month|year) (?:of )?)?(?:"
                    + RelativeDates.WEEKDAY + ",? )?(?:the )?$");
    private static final Pattern INTRODUCTION =
            Pattern.compile("\\b(?:in|during|of|early|mid|late|spring|summer|autumn|fall|winter) $");
    private static final Pattern PLURAL_NOUN = Pattern.compile(" (?!(?:was|has|does|this|his)\\b)[a-z]{2,}s\\b");

    static DatePhrase of(Mention mention, String question) {
        String before = question.substring(Math.max(0, mention.start() - REACH), mention.start());
        String after = question.substring(mention.end(), Math.min(question.length(), mention.end() + REACH));
        boolean introduced = INTRODUCTION.matcher(before).find();
        Matcher own = OWN_WORDS.matcher(before);
        if (!own.find()) {
            return new DatePhrase(mention, before, "", after, introduced);
        }
        String part = own.group(1) != null ? own.group(1) : own.group(2) != null ? own.group(2) : "";
        return new DatePhrase(mention, before.substring(0, own.start()), part, after, introduced);
    }

    /** As in "up to 2000 users". */
    boolean isAmount() {
        return mention.form() == DatePattern.Form.BARE_YEAR
                && !introduced
                && PLURAL_NOUN.matcher(after).lookingAt();
    }

    boolean follows(String word) {
        return before.equals(word + " ") || before.endsWith(" " + word + " ");
    }

    Optional<Relation> relation() {
        return Relation.of(before, after);
    }

    /** The part of the date that is meant, if it is one end of a range. */
    Mention asBound() {
        return mention.map(days -> {
            LocalDate second = days.from().plusDays(days.length() / 3);
            LocalDate third = days.to().minusDays(days.length() / 3);
            return switch (part) {
                case "start", "beginning" -> DateRange.emptyAt(days.from());
                case "early" -> new DateRange(days.from(), second);
                case "mid", "middle" -> new DateRange(second, third);
                case "late" -> new DateRange(third, days.to());
                case "end" -> DateRange.emptyAt(days.to());
                default -> days;
            };
        });
    }
}
