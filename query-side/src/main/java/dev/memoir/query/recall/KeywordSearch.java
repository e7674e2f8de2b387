package dev.memoir.query.recall;

import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.recall.SearchMemories;
import dev.memoir.api.value.Paging;
import dev.memoir.query.index.Hit;
import dev.memoir.query.index.IndexScope;
import dev.memoir.query.index.Probe;
import dev.memoir.query.keyword.Keywords;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.projection.Generation;
import dev.memoir.query.projection.Projections;
import dev.memoir.query.store.Clause;
import dev.memoir.query.store.Measure;
import dev.memoir.query.store.Moment;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Finds the memories that have all of some words. */
@Component
final class KeywordSearch {

    private static final Comparator<Hit> BEST_FIRST = Comparator.comparingDouble(Hit::keywords)
            .thenComparingLong(hit -> hit.measure(Measure.CREATED))
            .thenComparing(Hit::key)
            .reversed();

    private final Projections projections;

    KeywordSearch(Projections projections) {
        this.projections = projections;
    }

    @QueryHandler
    MemoryPage handle(SearchMemories query) {
        Generation stores = projections.current();
        VisibleMemories memories = new VisibleMemories(
                query.caller(), stores.views(), Moment.of(query.filter().asOf(), projections.now()));
        Clause filter = memories.passing(query.filter());
        Set<Integer> words = Keywords.all(query.words());
        Paging paging = query.paging();
        try (IndexScope scope = stores.index().open(words.isEmpty() ? Clause.NOTHING : filter, words)) {
            long total = scope.size();
            if (paging.offset() >= total) {
                return new MemoryPage(List.of(), total, false);
            }
            // Every match has every word, so their rarity cannot tell the matches apart.
            Probe probe = new Probe(null, words.stream().collect(Collectors.toMap(word -> word, word -> 1.0)));
            List<String> keys = scope.candidates(probe, paging.offset() + paging.limit()).stream()
                    .sorted(BEST_FIRST)
                    .skip(paging.offset())
                    .map(Hit::key)
                    .toList();
            Map<String, MemoryView> found = memories.found(keys);
            return new MemoryPage(
                    keys.stream().map(found::get).filter(Objects::nonNull).toList(), total, paging.leavesMoreOf(total));
        }
    }
}
