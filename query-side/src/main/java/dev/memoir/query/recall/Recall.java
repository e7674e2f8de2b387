package dev.memoir.query.recall;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.recall.RecallMemories;
import dev.memoir.api.recall.Recollection;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.embedding.Embedder;
import dev.memoir.query.embedding.EmbeddingFailure;
import dev.memoir.query.index.IndexScope;
import dev.memoir.query.index.Probe;
import dev.memoir.query.index.SearchIndex;
import dev.memoir.query.keyword.Keywords;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.projection.Generation;
import dev.memoir.query.projection.Projections;
import dev.memoir.query.store.Clause;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Finds the memories that best answer a question. */
@Component
final class Recall {

    private static final Set<Tier> USUAL_TIERS = Set.of(Tier.HOT, Tier.WARM);
    private static final int LEAST_DEPTH = 100;

    private final Projections projections;
    private final Embedder embedder;

    Recall(Projections projections, Embedder embedder) {
        this.projections = projections;
        this.embedder = embedder;
    }

    @QueryHandler
    Recollection handle(RecallMemories query) {
        Generation stores = projections.current();
        VisibleMemories memories = new VisibleMemories(query.caller(), stores.views());
        Clause filter = memories.inAnyTier(query.filter());
        Set<Tier> tiers =
                query.filter().tiers().isEmpty() ? USUAL_TIERS : query.filter().tiers();
        List<Fusion.Ranked> best =
                ranked(query, stores.index(), Clause.all(filter, MemoryTerms.inTiers(tiers))).stream()
                        .filter(each -> query.threshold() == null || each.similarity() >= query.threshold())
                        .limit(query.limit())
                        .toList();
        Map<String, MemoryView> found =
                memories.found(best.stream().map(Fusion.Ranked::key).toList());
        List<Recollection.Hit> hits = best.stream()
                .filter(each -> found.containsKey(each.key()))
                .map(each ->
                        new Recollection.Hit(requireNonNull(found.get(each.key())), each.similarity(), each.score()))
                .toList();
        long coldSkipped = tiers.contains(Tier.COLD)
                ? 0
                : stores.views().count(Clause.all(Clause.has(MemoryTerms.tier(Tier.COLD)), filter));
        return new Recollection(hits, coldSkipped);
    }

    private List<Fusion.Ranked> ranked(RecallMemories query, SearchIndex index, Clause filter) {
        try (IndexScope scope = index.open(filter, Set.of())) {
            long size = scope.size();
            if (size == 0) {
                return List.of();
            }
            Fusion fusion = new Fusion(
                    scope.frequencies(Keywords.telling(query.query())),
                    size,
                    embedder.model().calibration());
            Probe probe = new Probe(vectorOf(query.query()), fusion.wordWeights());
            return fusion.rank(scope.candidates(probe, Math.max(LEAST_DEPTH, 2 * query.limit())));
        }
    }

    private float[] vectorOf(String question) {
        try {
            return embedder.embedQuestion(question);
        } catch (EmbeddingFailure e) {
            throw new Refusal.Unavailable(
                    "The question could not be embedded; keyword search still works. " + e.getMessage());
        }
    }
}
