package dev.memoir.query.verification;

import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Row;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Compares two rows or two index entries: their indexed fields, and the named {@code parts}. */
record ItemComparator<T>(Function<T, IndexedFields> fields, Map<String, BiPredicate<T, T>> parts) {
    /** A text that is embedded twice, or by two nodes, may get slightly different vectors. */
    private static final double MAX_SQUARED_DISTANCE = 0.02;

    static final ItemComparator<Row> ROWS = new ItemComparator<>(Row::fields, Map.of("body", ItemComparator::sameBody));
    static final ItemComparator<IndexEntry> ENTRIES = new ItemComparator<>(
            entry -> entry.fields().edit().without(IndexEntry.AWAITING).build(),
            Map.of("words", (one, other) -> one.words().equals(other.words()), "vectors", ItemComparator::sameVectors));

    List<String> differingParts(T one, T other) {
        Map<String, Boolean> same = new TreeMap<>();
        IndexedFields first = fields.apply(one);
        IndexedFields second = fields.apply(other);
        same.put("tenant", first.tenant().equals(second.tenant()));
        same.put("terms", first.terms().equals(second.terms()));
        same.put("measures", first.measures().equals(second.measures()));
        same.put("quantities", Set.copyOf(first.quantities()).equals(Set.copyOf(second.quantities())));
        parts.forEach((name, test) -> same.put(name, test.test(one, other)));
        same.values().removeIf(Boolean::booleanValue);
        return List.copyOf(same.keySet());
    }

    private static boolean sameBody(Row one, Row other) {
        return one.body().equals(other.body());
    }

    /** Pending vectors are not a difference: the status route counts them, and they are retried. */
    private static boolean sameVectors(IndexEntry one, IndexEntry other) {
        return one.textToEmbed() != null
                || other.textToEmbed() != null
                || (one.vectors().size() == other.vectors().size()
                        && IntStream.range(0, one.vectors().size())
                                .allMatch(i -> near(
                                        one.vectors().get(i), other.vectors().get(i))));
    }

    /** An index may pad a vector with zeros. */
    private static boolean near(float[] one, float[] other) {
        double sum = 0;
        for (int i = 0; i < Math.max(one.length, other.length); i++) {
            double gap = (i < one.length ? one[i] : 0) - (i < other.length ? other[i] : 0);
            sum += gap * gap;
        }
        return sum <= MAX_SQUARED_DISTANCE;
    }
}
