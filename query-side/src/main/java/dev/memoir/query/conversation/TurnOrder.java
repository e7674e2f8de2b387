package dev.memoir.query.conversation;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.value.Paging;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Views;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Pages through turns by {@code occurredAt}, and by arrival among those that occurred at the same time. */
public final class TurnOrder {

    private TurnOrder() {}

    /**
     * A store sorts by one measure. Its page has the right times, but may have the wrong turns for the first and the
     * last of them, so those are read again by arrival.
     */
    public static List<Row> page(Clause turns, boolean newestFirst, Paging paging, Views views) {
        List<Row> rough = views.of(RowKind.MEMORY).page(turns, new Order(Measure.OCCURRED, newestFirst), paging);
        if (rough.isEmpty()) {
            return rough;
        }
        long first = measure(rough.get(0), Measure.OCCURRED);
        long last = measure(rough.get(rough.size() - 1), Measure.OCCURRED);
        Clause beforeFirst =
                newestFirst ? Clause.atLeast(Measure.OCCURRED, first + 1) : Clause.atMost(Measure.OCCURRED, first - 1);
        long passed = paging.offset() == 0
                ? 0
                : Math.max(0, paging.offset() - views.of(RowKind.MEMORY).count(Clause.all(turns, beforeFirst)));

        List<Row> rows = new ArrayList<>();
        rough.stream()
                .collect(Collectors.groupingBy(row -> measure(row, Measure.OCCURRED)))
                .forEach((time, tied) -> rows.addAll(
                        time != first && time != last
                                ? tied
                                : views.of(RowKind.MEMORY)
                                        .page(
                                                Clause.all(turns, new Clause.Within(Measure.OCCURRED, time, time)),
                                                new Order(Measure.CREATED, newestFirst),
                                                new Paging(tied.size(), time == first ? (int) passed : 0))));
        Comparator<Row> oldestFirst = Comparator.<Row>comparingLong(row -> measure(row, Measure.OCCURRED))
                .thenComparingLong(row -> measure(row, Measure.CREATED));
        rows.sort(newestFirst ? oldestFirst.reversed() : oldestFirst);
        return rows;
    }

    private static long measure(Row row, Measure measure) {
        return requireNonNull(row.fields().measures().get(measure));
    }
}
