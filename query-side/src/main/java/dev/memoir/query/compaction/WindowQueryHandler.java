package dev.memoir.query.compaction;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.compaction.FindWindow;
import dev.memoir.api.compaction.Window;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.value.Micros;
import dev.memoir.query.memory.CompactionSortKey;
import dev.memoir.query.memory.MemoryRow;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.axonframework.queryhandling.QueryHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Cuts a collection into windows for compaction, in the order of {@link CompactionSortKey}. Memories are compared only
 * within a window, so a job's work grows with the size of the collection and not with its square.
 */
@Component
record WindowQueryHandler(ReadModels readModels, SimilarMemoryFinder finder) {
    private static final int SMALL_MEMORIES = 500;
    private static final int LARGE_MEMORIES = 8;
    private static final Order BY_SORT_KEY = new Order(Measure.LIKENESS, false);

    /** The first {@code size} rows that were read make the window. */
    private record Cut(int size, long next, boolean crowded) {}

    @QueryHandler
    Window handle(FindWindow query) {
        Views views = readModels.current().views();
        VisibleMemories memories = new VisibleMemories(query.caller(), views, readModels.now());
        Clause covered = Clause.all(
                memories.in(query.collection()), Clause.atMost(Measure.CREATED, Micros.of(query.createdUpTo())));
        boolean large = query.cursor() >= CompactionSortKey.LARGE;
        int limit = large ? LARGE_MEMORIES : SMALL_MEMORIES;
        Clause ahead =
                new Clause.Within(Measure.LIKENESS, query.cursor(), large ? Window.END : CompactionSortKey.LARGE - 1);
        List<Row> rows = views.of(RowKind.MEMORY).store().find(Clause.all(covered, ahead), BY_SORT_KEY, 0, limit);
        Cut cut = rows.size() == limit
                ? cut(rows.stream()
                        .mapToLong(row -> requireNonNull(row.fields().measures().get(Measure.LIKENESS)))
                        .toArray())
                : new Cut(
                        rows.size(),
                        large || countFrom(CompactionSortKey.LARGE, covered, views) == 0
                                ? Window.END
                                : CompactionSortKey.LARGE,
                        false);
        return new Window(
                candidates(rows.subList(0, cut.size()), memories, large ? null : query.closeness()),
                cut.next(),
                cut.crowded(),
                query.cursor() == Window.FIRST ? countFrom(0, covered, views) : 0);
    }

    /** Ends a full window at the coarsest change of sort key, so that similar memories stay in one window. */
    private static Cut cut(long[] keys) {
        long last = keys[keys.length - 1];
        for (int shift : CompactionSortKey.PREFIXES) {
            long next = last >> shift << shift;
            int size = (int) Arrays.stream(keys).filter(key -> key < next).count();
            boolean mustNotPart = shift == CompactionSortKey.PREFIXES.get(0) || shift == 0;
            if (size >= (mustNotPart ? 1 : keys.length / 2)) {
                return new Cut(size, next, false);
            }
        }
        return new Cut(keys.length, last + 1, true);
    }

    private List<Window.Candidate> candidates(List<Row> rows, VisibleMemories memories, @Nullable Double least) {
        Map<String, MemoryView> shown = memories.toViews(rows);
        List<MemoryRow> bodies = rows.stream()
                .map(row -> Views.read(row, MemoryRow.class).showing(requireNonNull(shown.get(row.key()))))
                .sorted(Comparator.comparing((MemoryRow row) -> row.memory().createdAt())
                        .thenComparing(MemoryRow::stream))
                .toList();
        List<List<Integer>> close =
                least == null ? Collections.nCopies(bodies.size(), List.of()) : finder.among(bodies, least);
        return IntStream.range(0, bodies.size())
                .mapToObj(i -> new Window.Candidate(
                        bodies.get(i).stream(), bodies.get(i).memory(), close.get(i)))
                .toList();
    }

    private static long countFrom(long key, Clause covered, Views views) {
        return views.of(RowKind.MEMORY).count(Clause.all(covered, Clause.atLeast(Measure.LIKENESS, key)));
    }
}
