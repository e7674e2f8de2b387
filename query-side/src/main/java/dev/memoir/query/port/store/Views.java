package dev.memoir.query.port.store;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Paging;
import dev.memoir.common.runtime.ReplyMeter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import tools.jackson.databind.json.JsonMapper;

/** Reads and writes the rows of a {@link ViewStore} as Java records, whose bodies it stores as JSON. */
public final class Views {

    private static final JsonMapper JSON =
            JsonMapper.builder().addModule(InstantAsNumbers.module()).build();

    private final ViewStore store;
    private final long heapBytes;
    private final boolean previousLayout;

    public Views(ViewStore store) {
        this(store, Runtime.getRuntime().maxMemory());
    }

    Views(ViewStore store, long heapBytes) {
        this(store, heapBytes, false);
    }

    private Views(ViewStore store, long heapBytes, boolean previousLayout) {
        this.store = store;
        this.heapBytes = heapBytes;
        this.previousLayout = previousLayout;
    }

    /** The views that the last release filled, which answer reads until the rebuild after an upgrade has ended. */
    public static Views inPreviousLayout(ViewStore store) {
        return new Views(store, Runtime.getRuntime().maxMemory(), true);
    }

    /** Whether some rows, and some entries of the index beside them, are as the last release wrote them. */
    public boolean isInPreviousLayout() {
        return previousLayout;
    }

    /** Refuses a read that needs rows or terms which the last release did not write. */
    public void requireCurrentLayout() {
        if (previousLayout) {
            throw new Refusal.Unavailable(
                    "This needs the read stores that are being rebuilt after an upgrade. Try again when that has ended");
        }
    }

    /** These views, for clauses that only rows of one kind match: see {@link ViewStore#of}. */
    public Views of(RowKind kind) {
        return new Views(store.of(kind), heapBytes, previousLayout);
    }

    public ViewStore store() {
        return store;
    }

    public void put(String key, IndexedFields fields, Record body) {
        store.put(new Row(key, fields, JSON.writeValueAsString(body)));
    }

    /** Replaces the body of a row, if there is one. */
    public <T extends Record> void change(String key, Class<T> type, UnaryOperator<T> change) {
        store.get(key).ifPresent(row -> put(key, row.fields(), change.apply(read(row, type))));
    }

    public <T> Optional<T> get(String key, Class<T> type) {
        return store.get(key).map(row -> read(counted(row), type));
    }

    public <T> Optional<T> first(Clause clause, Class<T> type) {
        return find(clause, Order.NEWEST_FIRST, 0, 1, type).stream().findFirst();
    }

    /** The rows of a page that a caller asked for. Throws {@link Refusal.TooLarge} before they fill the heap. */
    public List<Row> page(Clause clause, Order order, Paging paging) {
        ReplyRowCollector reply = new ReplyRowCollector(heapBytes);
        store.visit(clause, order, paging.offset(), paging.limit(), reply);
        return reply.rows();
    }

    /** The rows for a search's hits, in no order, without any that are missing. The size limit of {@link #page} applies. */
    public List<Row> hits(List<String> keys) {
        ReplyRowCollector reply = new ReplyRowCollector(heapBytes);
        store.visit(new LinkedHashSet<>(keys), reply);

        return reply.rows();
    }

    /** Every row that matches, for clauses that match few. */
    public <T> List<T> all(Clause clause, Class<T> type) {
        return find(clause, Order.OLDEST_FIRST, 0, Integer.MAX_VALUE, type);
    }

    public <T> List<T> find(Clause clause, Order order, int offset, int limit, Class<T> type) {
        List<T> found = new ArrayList<>();
        store.visit(clause, order, offset, limit, row -> found.add(read(counted(row), type)));
        return Collections.unmodifiableList(found);
    }

    /** The next rows of a streamed reply, oldest first. */
    public RowBatch batch(Clause clause, int offset, int limit) {
        return RowBatch.forReply(limit, rows -> store.visit(clause, Order.OLDEST_FIRST, offset, limit, rows));
    }

    private static Row counted(Row row) {
        ReplyMeter.current().hold(row.body().length());
        return row;
    }

    public long count(Clause clause) {
        return store.count(clause);
    }

    public static <T> List<T> read(List<Row> rows, Class<T> type) {
        return rows.stream().map(row -> read(row, type)).toList();
    }

    public static <T> T read(Row row, Class<T> type) {
        return JSON.readValue(row.body(), type);
    }
}
