package dev.memoir.query.recall.dates;

/**
 * Days that a question asks about.
 *
 * @param weight up to 1, and less for a less likely reading
 * @param everyYear whether the question named no year, so that this is one of several like it
 */
public record Period(DateRange days, Kind kind, double weight, boolean everyYear) {

    public enum Kind {
        /** These days, or near them. */
        AROUND,
        /** These days and no others. */
        WITHIN,
        /** Any time from their start. */
        SINCE,
        /** Any time from their start, and most likely soon after it. */
        AFTER,
        /** Any time up to their end, and most likely shortly before it. */
        BEFORE
    }

    /** Whether the question gave only one of its ends. */
    public boolean isOpen() {
        return kind != Kind.AROUND && kind != Kind.WITHIN;
    }
}
