package dev.memoir.query.recall;

import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.recall.Recollection;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.recall.ranking.Ranker;
import dev.memoir.query.recall.ranking.Ranking;
import dev.memoir.query.recall.ranking.ScoredCandidate;
import dev.memoir.query.runtime.generation.Generation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Ranks the memories in a scope for a question, and loads the best. Recall and the context both use it. */
@Component
public final class HitFinder {

    private final Ranker ranker;
    private final Embedder embedder;

    /**
     * @param depth how many results the candidates are gathered for
     * @param wanted how many hits to load
     * @param threshold the least similarity that a hit may have
     */
    public record Search(String question, int depth, int wanted, double threshold, boolean explain) {}

    HitFinder(Ranker ranker, Embedder embedder) {
        this.ranker = ranker;
        this.embedder = embedder;
    }

    public List<Recollection.Hit> find(
            Search search, Clause among, Generation stores, ReadTime readTime, VisibleMemories memories) {
        try (IndexScope scope = stores.index().open(among, Set.of())) {
            return best(ranker.rank(search.question(), readTime, scope, search.depth()), search, memories);
        } catch (EmbeddingException e) {
            throw new Refusal.Unavailable(
                    "The question could not be embedded; keyword search still works. " + e.getMessage());
        }
    }

    /** Of a fact and a message that it came from, only the one that ranks higher is a hit. */
    private List<Recollection.Hit> best(Ranking ranking, Search search, VisibleMemories memories) {
        List<ScoredCandidate> ranked = ranking.bestFirst();
        List<Recollection.Hit> hits = new ArrayList<>();
        Set<String> shown = new HashSet<>();
        Set<String> cited = new HashSet<>();
        for (int from = 0; from < ranked.size() && hits.size() < search.wanted(); from += search.wanted()) {
            List<ScoredCandidate> next = ranked.subList(from, Math.min(ranked.size(), from + search.wanted()));
            for (Recollection.Hit hit : load(next, ranking, search, memories)) {
                MemoryView memory = hit.memory();
                List<String> sources = memory.origin() == Origin.EXTRACTED ? memory.sources() : List.of();
                if (hits.size() < search.wanted()
                        && !cited.contains(memory.id())
                        && Collections.disjoint(shown, sources)) {
                    hits.add(hit);
                    shown.add(memory.id());
                    cited.addAll(sources);
                }
            }
        }
        return hits;
    }

    private List<Recollection.Hit> load(
            List<ScoredCandidate> candidates, Ranking ranking, Search search, VisibleMemories memories) {
        Calibration calibration = embedder.calibrationFor(search.question());
        Map<String, Double> cosines = ranking.cosines(candidates);
        List<ScoredCandidate> close = candidates.stream()
                .filter(each -> similarity(cosines.get(each.key()), true, calibration) >= search.threshold())
                .toList();
        Map<String, MemoryView> found =
                memories.loadByKeys(close.stream().map(ScoredCandidate::key).toList());
        List<Recollection.Hit> hits = new ArrayList<>();
        for (ScoredCandidate each : close) {
            MemoryView memory = found.get(each.key());
            Double cosine = cosines.get(each.key());
            double similarity =
                    similarity(cosine, memory != null && memory.content().equals(search.question()), calibration);
            if (memory != null && similarity >= search.threshold()) {
                hits.add(new Recollection.Hit(
                        memory,
                        similarity,
                        each.score(),
                        search.explain() ? new Recollection.Explanation(cosine, each.shares()) : null));
            }
        }
        return hits;
    }

    private static double similarity(@Nullable Double cosine, boolean sameText, Calibration calibration) {
        return cosine == null ? 0 : calibration.similarity(cosine, sameText);
    }
}
