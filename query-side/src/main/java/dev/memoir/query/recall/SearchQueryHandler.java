package dev.memoir.query.recall;

import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.recall.SearchMemories;
import dev.memoir.api.value.Paging;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexQuery;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.recall.dates.SearchedDates;
import dev.memoir.query.recall.keyword.Keywords;
import dev.memoir.query.runtime.generation.Generation;
import dev.memoir.query.runtime.generation.ReadModels;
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
record SearchQueryHandler(ReadModels readModels) {

    private static final Comparator<IndexHit> BEST_FIRST = Comparator.comparingDouble(IndexHit::keywords)
            .thenComparingLong(hit -> hit.measure(Measure.CREATED))
            .thenComparing(IndexHit::key)
            .reversed();

    @QueryHandler
    MemoryPage handle(SearchMemories query) {
        Generation stores = readModels.current();
        VisibleMemories memories = new VisibleMemories(
                query.caller(), stores.views(), ReadTime.of(query.filter().asOf(), readModels.now()));
        Clause filter = memories.matching(query.filter());
        Set<Integer> words = SearchedDates.wordsOf(query.words(), Keywords::all);
        Paging paging = query.paging();
        try (IndexScope scope = stores.index().open(words.isEmpty() ? Clause.NOTHING : filter, words)) {
            long total = scope.size();
            if (paging.offset() >= total) {
                return new MemoryPage(List.of(), total, false);
            }
            // Every match has every word, so their rarity cannot tell the matches apart.
            IndexQuery indexQuery =
                    new IndexQuery(null, words.stream().collect(Collectors.toMap(word -> word, word -> 1.0)));
            List<String> keys = scope.candidates(indexQuery, paging.offset() + paging.limit()).stream()
                    .sorted(BEST_FIRST)
                    .skip(paging.offset())
                    .map(IndexHit::key)
                    .toList();
            Map<String, MemoryView> found = memories.loadByKeys(keys);
            return new MemoryPage(
                    keys.stream().map(found::get).filter(Objects::nonNull).toList(), total, paging.leavesMoreOf(total));
        }
    }
}
