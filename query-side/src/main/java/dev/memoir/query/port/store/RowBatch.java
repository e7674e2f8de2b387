package dev.memoir.query.port.store;

import dev.memoir.common.runtime.ReplyMeter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * The next rows of a long read, bounded in size as well as in number. It ends with the row that passes a megabyte.
 *
 * @param full whether it ended at one of its bounds, so that more rows may follow
 */
public record RowBatch(List<Row> rows, boolean full) {

    /** Reads rows that stay in the heap until their part of a reply is written. */
    public static RowBatch forReply(int limit, Consumer<Consumer<Row>> source) {
        return read(limit, source, ReplyMeter.current()::hold);
    }

    /** Reads rows that the query drops again. */
    public static RowBatch forQuery(int limit, Consumer<Consumer<Row>> source) {
        return read(limit, source, ReplyMeter.current()::scan);
    }

    /** The rows for one step of a saga. Its command holds the write lock while it reads as much from the log. */
    public static List<Row> forStep(ViewStore store, Clause clause, Order order, int offset, int limit) {
        return forQuery(limit, rows -> store.visit(clause, order, offset, limit, rows))
                .rows();
    }

    private static RowBatch read(int limit, Consumer<Consumer<Row>> source, LongConsumer meter) {
        List<Row> rows = BoundedBatch.first(
                Row::bytes,
                batch -> source.accept(row -> {
                    meter.accept(row.body().length());
                    batch.accept(row);
                }));
        return new RowBatch(rows, rows.size() == limit || BoundedBatch.isFull(rows, Row::bytes));
    }
}
