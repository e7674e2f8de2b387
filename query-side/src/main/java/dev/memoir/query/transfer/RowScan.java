package dev.memoir.query.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.transfer.ScanExport.Cursor;
import dev.memoir.api.value.Limits;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowBatch;
import dev.memoir.query.port.store.ViewStore;
import dev.memoir.query.port.store.Views;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One batch of the rows that match a clause, oldest first. A store sorts everything that a query matches, so each step
 * queries only a window of time, about twice as wide as a batch needs.
 *
 * @param next null at the end
 */
record RowScan(List<Row> rows, @Nullable Cursor next) {
    static final int BATCH = 500;

    /** Rows may hold a megabyte each, so where there are many heavy ones, a batch is short. */
    static final int SHORT_BATCH = 24;

    static final int HEAVY_BYTES = 32 * Limits.KB;

    /** Further from 1970, in microseconds, than any time that is accepted. */
    private static final long EDGE = 1L << 59;

    static RowScan step(ViewStore store, Clause clause, @Nullable Cursor after) {
        Cursor at = requireNonNullElse(after, new Cursor(-EDGE, 0, 2 * EDGE));
        long to = Math.min(EDGE, at.from() + at.width());
        Clause window = Clause.all(clause, new Clause.Within(Measure.CREATED, at.from(), to));
        long heavy = store.count(Clause.all(window, Clause.atLeast(Measure.BYTES, HEAVY_BYTES)));
        int limit = heavy > SHORT_BATCH ? SHORT_BATCH : BATCH;
        RowBatch batch = new Views(store).batch(window, at.given(), limit);
        List<Row> rows = batch.rows();
        if (!batch.full()) {
            return new RowScan(rows, to == EDGE ? null : new Cursor(to + 1, 0, Math.min(2 * EDGE, 4 * at.width() + 1)));
        }
        long first = created(rows.get(0));
        long last = created(rows.get(rows.size() - 1));
        if (rows.size() < limit) {
            // The rows are large, so none is read twice.
            int given = (int) rows.stream().filter(row -> created(row) == last).count();
            long width = first == last ? at.width() : 4 * (last - first);
            return new RowScan(rows, new Cursor(last, given + (last == at.from() ? at.given() : 0), width));
        }
        if (first == last) {
            return new RowScan(rows, new Cursor(last, limit + (last == at.from() ? at.given() : 0), 0));
        }
        // More rows may share the last one's time, so all of those wait for the next step.
        return new RowScan(
                rows.stream().filter(row -> created(row) < last).toList(), new Cursor(last, 0, 2 * (last - first)));
    }

    private static long created(Row row) {
        return requireNonNull(row.fields().measures().get(Measure.CREATED));
    }
}
