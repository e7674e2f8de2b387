package dev.memoir.common.runtime;

import java.util.function.Supplier;

/**
 * Counts what the query on this thread reads for a request, so that all replies share one budget. Any method may throw
 * a refusal to end the query, which is then run again once there is room. So a query never waits inside a store, and it
 * must change nothing before its last read. Outside a request, as in a saga or a projection, nothing is counted.
 */
public class ReplyMeter {

    private static final ReplyMeter NONE = new ReplyMeter();
    private static final ThreadLocal<ReplyMeter> CURRENT = ThreadLocal.withInitial(() -> NONE);

    protected ReplyMeter() {}

    public static ReplyMeter current() {
        return CURRENT.get();
    }

    /** Counts text that stays in the heap until the reply is written. */
    public void hold(long characters) {}

    /** Counts text that is read and dropped again. */
    public void scan(long characters) {}

    /** Announces text that is about to be loaded, before it takes any heap. */
    public void expect(long characters) {}

    /** Says that the query will keep a core busy for long, however little it reads. */
    public void markHeavy() {}

    /** Runs a query with this as the current meter. */
    protected final <R> R measure(Supplier<R> query) {
        CURRENT.set(this);
        try {
            return query.get();
        } finally {
            CURRENT.remove();
        }
    }
}
