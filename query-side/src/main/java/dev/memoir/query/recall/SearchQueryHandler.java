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
import dev.memoir.query.port.store.Views;
import dev.memoir.query.recall.dates.SearchedDates;
import dev.memoir.query.recall.keyword.Keywords;
import dev.memoir.query.recall.keyword.PreviousLayoutWords;
import dev.memoir.query.recall.keyword.QueryWord;
import dev.memoir.query.runtime.generation.Generation;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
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
        Views views = stores.views();
        VisibleMemories memories = new VisibleMemories(
                query.caller(), views, ReadTime.of(query.filter().asOf(), readModels.now()));
        Clause filter = memories.matching(query.filter());
        List<QueryWord> words =
                views.isInPreviousLayout() ? PreviousLayoutWords.ofSearch(query.words()) : wordsOf(query.words());
        List<Set<Integer>> required =
                words.stream().flatMap(word -> word.required().stream()).toList();
        Paging paging = query.paging();
        try (IndexScope scope = stores.index().openWithAnyOfEach(words.isEmpty() ? Clause.NOTHING : filter, required)) {
            long total = scope.size();
            if (paging.offset() >= total) {
                return new MemoryPage(List.of(), total, false);
            }
            IndexQuery indexQuery = new IndexQuery(null, weightsOf(words));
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

    private static List<QueryWord> wordsOf(String search) {
        SearchedDates dates = SearchedDates.in(search);
        return Stream.concat(dates.days().stream().map(QueryWord::exactly), Keywords.ofSearch(dates.rest()).stream())
                .toList();
    }

    /**
     * Every match has every word, so their rarity cannot tell the matches apart. The form that was asked for counts
     * most. Its stems and parts share one weight, so that having several of them is no advantage.
     */
    private static Map<Integer, Double> weightsOf(List<QueryWord> words) {
        Map<Integer, Double> weights = new HashMap<>();
        for (QueryWord word : words) {
            weights.put(word.plain(), 1.0);
            Stream.concat(word.stems().stream(), word.parts().stream())
                    .forEach(id -> weights.putIfAbsent(
                            id, 1.0 / (word.stems().size() + word.parts().size())));
        }
        return weights;
    }
}
