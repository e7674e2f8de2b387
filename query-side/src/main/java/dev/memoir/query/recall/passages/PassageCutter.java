package dev.memoir.query.recall.passages;

import java.util.Optional;

/** Cuts the run of sentences around a place out of a text, within its section and within a budget. */
final class PassageCutter {

    private static final String CUT = "…";

    /** In tokens. A few words of a sentence would say nothing. */
    private static final int SHORTEST_PIECE = 8;

    private final Outline outline;
    private long left;

    private PassageCutter(Outline outline, long maxTokens) {
        this.outline = outline;
        this.left = maxTokens - 2 * tokensOf(CUT);
    }

    /** It has a mark where text was cut, and the section's heading if that fits. Empty if there is too little room. */
    static Optional<String> around(int place, Outline outline, long maxTokens) {
        return new PassageCutter(outline, maxTokens).cut(place);
    }

    private Optional<String> cut(int place) {
        if (!take(outline.sentence(place))) {
            return startOf(outline.sentence(place)).map(start -> (place > 0 ? CUT + " " : "") + start + " " + CUT);
        }
        int heading = outline.isHeading(place) ? Outline.NO_HEADING : outline.headingOf(place);
        boolean headed =
                heading != Outline.NO_HEADING && take(outline.sentence(heading) + outline.gapBefore(heading + 1));
        int first = outline.isHeading(place) ? place : heading + 1;
        int from = place;
        int to = place + 1;
        for (boolean grew = true; grew; ) {
            grew = to < outline.size()
                    && !outline.startsSection(to)
                    && take(outline.gapBefore(to) + outline.sentence(to));
            to += grew ? 1 : 0;
            if (from > first && take(outline.sentence(from - 1) + outline.gapBefore(from))) {
                from--;
                grew = true;
            }
        }
        String above = headed ? outline.sentence(heading) + outline.gapBefore(heading + 1) : "";
        return Optional.of(above
                + (from > (headed ? first : 0) && !outline.isHeading(from) ? CUT + " " : "")
                + outline.text(from, to)
                + (to < outline.size() ? " " + CUT : ""));
    }

    private static long tokensOf(String text) {
        return TokenEstimate.of(text, Long.MAX_VALUE);
    }

    private boolean take(String text) {
        long tokens = tokensOf(text);
        boolean fits = tokens <= left;
        left -= fits ? tokens : 0;
        return fits;
    }

    /** As many of a sentence's first words as fit, or of its characters if it has no spaces. */
    private Optional<String> startOf(String sentence) {
        String start = sentence;
        while (left >= SHORTEST_PIECE && tokensOf(start) > left) {
            int space = start.lastIndexOf(' ');
            start = start.substring(0, space > 0 ? space : start.offsetByCodePoints(start.length(), -1));
        }
        return left >= SHORTEST_PIECE ? Optional.of(start) : Optional.empty();
    }
}
