package dev.memoir.query.recall;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.recall.RecallMemories;
import dev.memoir.api.recall.Recollection;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.Reranker;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.recall.ranking.Ranker;
import dev.memoir.query.recall.ranking.Ranking;
import dev.memoir.query.recall.ranking.ScoredCandidate;
import dev.memoir.query.recall.rerank.Reranking;
import dev.memoir.query.runtime.generation.Generation;
import dev.memoir.query.runtime.generation.ReadModels;
import dev.memoir.query.tiering.MemoryAccessRecorder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axonframework.queryhandling.QueryHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds the memories that best answer a question. */
@Component
final class RecallQueryHandler {

    private static final Set<Tier> USUAL_TIERS = Set.of(Tier.HOT, Tier.WARM);

    private final ReadModels readModels;
    private final Ranker ranker;
    private final Reranker reranker;
    private final Calibration calibration;
    private final MemoryAccessRecorder accesses;

    RecallQueryHandler(
            ReadModels readModels, Ranker ranker, Reranker reranker, Embedder embedder, MemoryAccessRecorder accesses) {
        this.readModels = readModels;
        this.ranker = ranker;
        this.reranker = reranker;
        this.calibration = embedder.model().calibration();
        this.accesses = accesses;
    }

    @QueryHandler
    Recollection handle(RecallMemories query) {
        Generation stores = readModels.current();
        ReadTime readTime = ReadTime.of(query.filter().asOf(), readModels.now());
        VisibleMemories memories = new VisibleMemories(query.caller(), stores.views(), readTime);
        Clause filter = memories.inAnyTier(query.filter());
        Set<Tier> tiers = memories.tiersOf(query.filter(), USUAL_TIERS);
        List<Recollection.Hit> hits;
        try (IndexScope scope = stores.index().open(Clause.all(filter, MemoryTerms.inTiers(tiers)), Set.of())) {
            hits = best(ranker.rank(query.query(), readTime, scope, query.limit()), query, memories);
        } catch (EmbeddingException e) {
            throw new Refusal.Unavailable(
                    "The question could not be embedded; keyword search still works. " + e.getMessage());
        }
        if (query.rerank()) {
            hits = Reranking.reorder(hits, query.query(), reranker).stream()
                    .limit(query.limit())
                    .toList();
        }
        ContextText context = query.maxTokens() == null ? null : new ContextText(hits, query.maxTokens());
        hits = context == null ? hits : context.hits();
        if (!readTime.past()) {
            accesses.record(
                    query.caller(),
                    hits.stream().map(hit -> memories.keyOf(hit.memory())).toList());
        }
        long coldSkipped = readTime.past() || tiers.contains(Tier.COLD)
                ? 0
                : stores.views().count(Clause.all(Clause.has(MemoryTerms.tier(Tier.COLD)), filter));
        return new Recollection(hits, coldSkipped, context == null ? null : context.text());
    }

    private List<Recollection.Hit> best(Ranking ranking, RecallMemories query, VisibleMemories memories) {
        double threshold = requireNonNullElse(query.threshold(), 0.0);
        int wanted = Math.max(query.limit(), query.rerank() ? Reranking.DEPTH : 0);
        List<ScoredCandidate> eligible = ranking.bestFirst().stream()
                .limit(threshold > 0 ? Long.MAX_VALUE : wanted)
                .toList();
        Map<String, Double> cosines = ranking.cosines(eligible);
        List<ScoredCandidate> best = eligible.stream()
                .filter(each -> similarity(cosines.get(each.key())) >= threshold)
                .limit(wanted)
                .toList();
        Map<String, MemoryView> found =
                memories.loadByKeys(best.stream().map(ScoredCandidate::key).toList());
        List<Recollection.Hit> hits = new ArrayList<>();
        for (ScoredCandidate each : best) {
            MemoryView memory = found.get(each.key());
            Double cosine = cosines.get(each.key());
            if (memory != null) {
                hits.add(new Recollection.Hit(
                        memory,
                        similarity(cosine),
                        each.score(),
                        query.explain() ? new Recollection.Explanation(cosine, each.shares()) : null));
            }
        }
        return hits;
    }

    private double similarity(@Nullable Double cosine) {
        return cosine == null ? 0 : calibration.similarity(cosine);
    }
}
