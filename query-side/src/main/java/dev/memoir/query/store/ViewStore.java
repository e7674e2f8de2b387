package dev.memoir.query.store;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Holds the read models of all features. */
public interface ViewStore extends ReadStore, Inspectable<Row> {

    /** Adds a row, or replaces the one under its key. */
    void put(Row row);

    /** The rows under those of the keys that have one, published or not. */
    @Override
    Map<String, Row> get(Collection<String> keys);

    /** A stretch of the rows that match. */
    List<Row> find(Clause clause, Order order, int offset, int limit);

    /** Adds up an indexed measure over the rows that match. */
    long sum(Clause clause, Measure measure);

    default Optional<Row> get(String key) {
        return Optional.ofNullable(get(List.of(key)).get(key));
    }
}
