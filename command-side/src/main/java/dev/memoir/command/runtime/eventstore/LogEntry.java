package dev.memoir.command.runtime.eventstore;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.jspecify.annotations.Nullable;

/** What is at one position of the log: one event, or several if an upcaster has split it. */
record LogEntry(long position, List<TrackedEventMessage<?>> events, long bytes) {

    private static final int BATCH_ENTRIES = 256;
    private static final long BATCH_BYTES = 1L << 20;

    /** Takes entries until there are no more, or enough to be handed on together. */
    static List<LogEntry> batch(Supplier<@Nullable LogEntry> source) {
        List<LogEntry> batch = new ArrayList<>();
        for (long bytes = 0; batch.size() < BATCH_ENTRIES && bytes < BATCH_BYTES; ) {
            LogEntry next = source.get();
            if (next == null) {
                break;
            }
            batch.add(next);
            bytes += next.bytes();
        }
        return batch;
    }
}
