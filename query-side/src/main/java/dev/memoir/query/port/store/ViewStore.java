package dev.memoir.query.port.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Holds the rows of all features' read models. Lucene implements it when embedded, and MongoDB in a cluster. */
public interface ViewStore extends ReadStore, ScannableStore<Row> {

    /**
     * This store, for clauses that only rows of one kind match. A store that keeps the kinds apart then looks at that
     * kind alone, and is otherwise the same: each row can be written and got by key through it.
     */
    default ViewStore of(RowKind kind) {
        return this;
    }

    /** Adds a row, or replaces the one under its key. */
    void put(Row row);

    /** The rows under those of the keys that have one, published or not. */
    @Override
    Map<String, Row> get(Collection<String> keys);

    /** Streams a range of the matching rows in order, reading only a few ahead. The visitor may throw to stop it. */
    void visit(Clause clause, Order order, int offset, int limit, Consumer<Row> visitor);

    /** Streams the rows under those of the keys that have a published one, in any order, reading only a few ahead. */
    default void visit(Collection<String> keys, Consumer<Row> visitor) {
        keys.forEach(key -> get(key).ifPresent(visitor));
    }

    /** Adds up an indexed measure over the rows that match. */
    long sum(Clause clause, Measure measure);

    default List<Row> find(Clause clause, Order order, int offset, int limit) {
        List<Row> rows = new ArrayList<>();
        visit(clause, order, offset, limit, rows::add);
        return rows;
    }

    default Optional<Row> get(String key) {
        return Optional.ofNullable(get(List.of(key)).get(key));
    }
}
