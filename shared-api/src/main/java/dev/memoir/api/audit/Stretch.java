package dev.memoir.api.audit;

import dev.memoir.api.log.EventLog;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;

/**
 * Which part of the log is wanted.
 *
 * @param after exclusive
 * @param before exclusive
 */
public record Stretch(long after, long before, boolean newestFirst, int limit) {
    public static final int DEFAULT_LIMIT = 100;

    /** Beyond every position. */
    public static final long END = 1L << 48;

    public Stretch {
        Check.between("after", after, EventLog.START, END);
        Check.between("before", before, EventLog.START, END);
        Check.between("limit", limit, 1, Limits.PAGE);
    }

    /** Where reading begins. */
    public long start() {
        return newestFirst ? before : after;
    }

    /** What is left once an item at a position has been read. */
    public Stretch past(long position) {
        return newestFirst ? new Stretch(after, position, true, limit) : new Stretch(position, before, false, limit);
    }
}
