package dev.memoir.query.extraction.job;

import dev.memoir.api.extraction.FindRelatedFacts;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexQuery;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowBatch;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.runtime.generation.Generation;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Picks the known facts that an LLM is shown beside new messages. */
@Component
record RelatedFactsQueryHandler(ReadModels readModels, Embedder embedder) {

    private static final int SEARCHED_CHARACTERS = 2000;

    /** Each statement's nearest facts take turns with the newest facts, which may not have their vectors yet. */
    @QueryHandler
    FindRelatedFacts.Found handle(FindRelatedFacts query) {
        Generation stores = readModels.current();
        Clause facts = Clause.all(
                Clause.has(MemoryTerms.factAbout(query.agent(), query.userId())),
                new VisibleMemories(query.caller(), stores.views(), readModels.now()).matching(MemoryFilter.NONE));
        List<List<String>> rankings = new ArrayList<>();
        try (IndexScope scope = stores.index().open(facts, Set.of())) {
            if (scope.size() > 0) {
                query.statements().forEach(statement -> rankings.add(nearest(statement, scope, query.limit())));
            }
        }
        rankings.add(
                RowBatch.forStep(stores.views().of(RowKind.MEMORY).store(), facts, Order.NEWEST_FIRST, 0, query.limit())
                        .stream()
                        .map(Row::key)
                        .toList());
        return new FindRelatedFacts.Found(IntStream.range(0, query.limit())
                .boxed()
                .flatMap(rank ->
                        rankings.stream().filter(keys -> rank < keys.size()).map(keys -> keys.get(rank)))
                .map(key -> VersionKeys.parse(key).stream())
                .distinct()
                .limit(query.limit())
                .toList());
    }

    private List<String> nearest(String statement, IndexScope scope, int limit) {
        float[] vector;
        try {
            vector = embedder.embedQuestion(statement.substring(
                    0,
                    statement.offsetByCodePoints(
                            0, Math.min(SEARCHED_CHARACTERS, statement.codePointCount(0, statement.length())))));
        } catch (EmbeddingException e) {
            throw new Refusal.Unavailable("A message could not be embedded. " + e.getMessage());
        }
        return scope.candidates(new IndexQuery(vector, Map.of()), limit).stream()
                .filter(hit -> !Double.isNaN(hit.cosine()))
                .sorted(Comparator.comparingDouble(IndexHit::cosine).reversed())
                .map(IndexHit::key)
                .toList();
    }
}
