package dev.memoir.api.audit;

import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;

/**
 * Which part of the log is wanted.
 *
 * @param after exclusive
 * @param before exclusive
 */
public record LogRange(long after, long before, boolean newestFirst, int limit) {
    public static final int DEFAULT_LIMIT = 100;

    /** Before every position. */
    public static final long START = -1;

    /** Beyond every position. */
    public static final long END = 1L << 48;

    public LogRange {
        Check.between("after", after, START, END);
        Check.between("before", before, START, END);
        Check.between("limit", limit, 1, Limits.PAGE);
    }

    /** Where reading begins. */
    public long start() {
        return newestFirst ? before : after;
    }

    /** What is left once an item at a position has been read. */
    public LogRange past(long position) {
        return newestFirst ? new LogRange(after, position, true, limit) : new LogRange(position, before, false, limit);
    }
}
