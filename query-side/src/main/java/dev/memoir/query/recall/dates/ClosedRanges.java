package dev.memoir.query.recall.dates;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ranges of which a question gives both ends, such as "between March and May 2025". */
final class ClosedRanges {

    private static final String OWN_WORDS =
            "(?:(?:the|start|beginning|middle|end|of|early|mid|late|" + RelativeDates.WEEKDAY + ",?) )*";
    private static final Pattern TO = Pattern.compile(" (?:(?:up )?(?:to|until|till)|through|thru|[-–—]) " + OWN_WORDS);
    private static final Pattern AND = Pattern.compile(" and " + OWN_WORDS);
    private static final Pattern SECOND_RELATION = Pattern.compile(",? (?!or )(?:\\w+ ){1,4}" + OWN_WORDS);

    private static final int LONGEST_LINK = 60;

    private ClosedRanges() {}

    /**
     * Empty if the two dates are not the ends of one range.
     *
     * @param link the text between them
     */
    static List<Period> of(DatePhrase first, String link, DatePhrase second) {
        if (link.length() > LONGEST_LINK) {
            return List.of();
        }
        boolean everyYear = first.mention().everyYear() && second.mention().everyYear();
        Optional<Relation> opening = Relation.of(first.before(), "");
        boolean to = TO.matcher(link).matches();
        if (opening.isEmpty()) {
            boolean named = first.follows("from")
                    || !(first.mention().isBare() || second.mention().isBare());
            boolean range =
                    to ? named : first.follows("between") && AND.matcher(link).matches();
            List<DateRange> spans = range ? spans(first.asBound(), second.asBound()) : List.of();
            if (range && spans.isEmpty() && !to) {
                spans = spans(second.asBound(), first.asBound());
            }
            return periods(spans, Period.Kind.AROUND, everyYear);
        }
        Relation one = opening.get();
        Optional<Relation> closing = to ? Optional.of(Relation.UNTIL) : second.relation();
        if (closing.isEmpty()
                || closing.get().startsRange() == one.startsRange()
                || !(to || SECOND_RELATION.matcher(link).matches())) {
            return List.of();
        }
        Mention own = first.asBound().map(one::edgeOf);
        Mention other = second.asBound().map(closing.get()::edgeOf);
        return periods(one.startsRange() ? spans(own, other) : spans(other, own), Period.Kind.WITHIN, everyYear);
    }

    private static List<Period> periods(List<DateRange> spans, Period.Kind kind, boolean everyYear) {
        return spans.stream().map(span -> new Period(span, kind, 1, everyYear)).toList();
    }

    /** An end without a year takes the year that makes the range shortest. */
    private static List<DateRange> spans(Mention start, Mention end) {
        List<DateRange> starts = start.readings();
        List<DateRange> ends = end.readings();
        if (end.everyYear()) {
            return starts.stream()
                    .flatMap(from -> shortest(List.of(from), inYearsAround(from, ends.get(0))))
                    .toList();
        }
        if (start.everyYear()) {
            return ends.stream()
                    .flatMap(to -> shortest(inYearsAround(to, starts.get(0)), List.of(to)))
                    .toList();
        }
        // Two dates such as 3/4/2025 both have the day first, or both the month.
        return starts.size() == ends.size()
                ? IntStream.range(0, starts.size())
                        .boxed()
                        .flatMap(i -> shortest(List.of(starts.get(i)), List.of(ends.get(i))))
                        .toList()
                : shortest(starts, ends).toList();
    }

    private static List<DateRange> inYearsAround(DateRange other, DateRange date) {
        int years = other.from().getYear() - date.from().getYear();
        return IntStream.rangeClosed(years - 1, years + 1)
                .mapToObj(shift ->
                        new DateRange(date.from().plusYears(shift), date.to().plusYears(shift)))
                .toList();
    }

    private static Stream<DateRange> shortest(List<DateRange> starts, List<DateRange> ends) {
        return starts.stream()
                .flatMap(start -> ends.stream().map(end -> new DateRange(start.from(), end.to())))
                .filter(span -> span.length() > 0)
                .min(Comparator.comparingLong(DateRange::length))
                .stream();
    }
}
