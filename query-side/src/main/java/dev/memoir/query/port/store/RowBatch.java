package dev.memoir.query.port.store;

import dev.memoir.api.value.Limits;
import dev.memoir.common.runtime.ReplyMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * The next rows of a long read, bounded in size as well as in number. It ends with the row that passes a megabyte.
 *
 * @param full whether it ended at one of its bounds, so that more rows may follow
 */
public record RowBatch(List<Row> rows, boolean full) {

    private static final int CHARACTERS = Limits.KB * Limits.KB;

    /** Reads rows that stay in the heap until their part of a reply is written. */
    public static RowBatch forReply(int limit, Consumer<Consumer<Row>> source) {
        return read(limit, source, ReplyMeter.current()::hold);
    }

    /** Reads rows that the query drops again. */
    public static RowBatch forQuery(int limit, Consumer<Consumer<Row>> source) {
        return read(limit, source, ReplyMeter.current()::scan);
    }

    private static RowBatch read(int limit, Consumer<Consumer<Row>> source, LongConsumer meter) {
        List<Row> rows = new ArrayList<>();
        AtomicLong characters = new AtomicLong();
        try {
            source.accept(row -> {
                meter.accept(row.body().length());
                rows.add(row);
                if (characters.addAndGet(row.body().length()) >= CHARACTERS) {
                    throw new Full();
                }
            });
            return new RowBatch(rows, rows.size() == limit);
        } catch (Full enough) {
            return new RowBatch(rows, true);
        }
    }

    /** Stops the store's visit. */
    private static final class Full extends RuntimeException {

        Full() {
            super(null, null, false, false);
        }
    }
}
