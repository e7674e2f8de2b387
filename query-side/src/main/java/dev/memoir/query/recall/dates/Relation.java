package dev.memoir.query.recall.dates;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The words around a date that make it one end of a range. */
enum Relation {
    UNTIL(
            "until|till?|up to|through|thru|by|no later than|not (?:after|later than)|(?:on|in) or before",
            "(?:or|and) (?:earlier|before)"),
    SINCE(
            "since|(?:starting|beginning)(?: from| in| on| with)?|no earlier than|not (?:before|earlier than)|(?:on|in) or after",
            "onwards?|(?:or|and) (?:later|after)|(?:to|until|till) (?:now|date)"),
    BEFORE("before|prior to|earlier than|older than|ahead of|preceding", null),
    AFTER("after|later than|newer than|following", null);

    private static final Pattern ON = Pattern.compile(" on(?:[,.?!]|$)");

    private final Pattern leading;
    private final Optional<Pattern> trailing;

    Relation(String leading, @Nullable String trailing) {
        this.leading = Pattern.compile("\\b(?:" + leading + ") $");
        // In "March and after June", the second relation belongs to the second date.
        this.trailing = Optional.ofNullable(trailing)
                .map(words -> Pattern.compile(" (?:" + words + ")\\b(?<!(?:after|before)(?= \\w))"));
    }

    /** Given the text before a date and the text after it. */
    static Optional<Relation> of(String before, String after) {
        if (before.endsWith("from ") && ON.matcher(after).lookingAt()) {
            return Optional.of(SINCE);
        }
        return Arrays.stream(values())
                .filter(each -> each.leading.matcher(before).find())
                .findFirst()
                .or(() -> Arrays.stream(values())
                        .filter(each -> each.trailing
                                .filter(words -> words.matcher(after).lookingAt())
                                .isPresent())
                        .findFirst());
    }

    boolean startsRange() {
        return this == SINCE || this == AFTER;
    }

    /** The point at which the range starts or ends, as a range of no days. */
    DateRange edgeOf(DateRange date) {
        return DateRange.emptyAt(this == SINCE || this == BEFORE ? date.from() : date.to());
    }
}
