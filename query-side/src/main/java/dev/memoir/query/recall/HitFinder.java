package dev.memoir.query.recall;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.recall.Recollection;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.Reranker;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.recall.current.NewerFirst;
import dev.memoir.query.recall.ranking.Ranker;
import dev.memoir.query.recall.ranking.Ranking;
import dev.memoir.query.recall.ranking.ScoredCandidate;
import dev.memoir.query.recall.rerank.Reranking;
import dev.memoir.query.runtime.generation.Generation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Ranks the memories in a scope for a question, and loads the best. Recall and the context both use it. */
@Component
public final class HitFinder {

    /** With {@code preferFacts}, the least similarity of a message that ranks below another kind of memory. */
    private static final double CLOSE_MESSAGE = 0.45;

    /** With {@code preferFacts}, how many times the wanted number of candidates is loaded at most. */
    private static final int LOADS_FOR_FACTS = 3;

    private final Ranker ranker;
    private final Reranker reranker;

    /** @param threshold the least similarity that a hit may have */
    public record Search(
            String question, int limit, double threshold, boolean explain, boolean rerank, boolean preferFacts) {

        /** How many hits to load, since some may yet move up. */
        int depth() {
            return Math.max(limit, rerank ? Reranking.DEPTH : NewerFirst.DEPTH);
        }
    }

    HitFinder(Ranker ranker, Reranker reranker) {
        this.reranker = reranker;
        this.ranker = ranker;
    }

    public List<Recollection.Hit> find(
            Search search, Clause among, Generation stores, ReadTime readTime, VisibleMemories memories) {
        try (IndexScope scope = stores.index().open(among, Set.of())) {
            Ranking ranking = ranker.rank(search.question(), readTime, scope, search.limit());
            if (ranking.bestFirst().isEmpty()) {
                return List.of();
            }
            List<NewerFirst.Entry> entries = best(ranking, search, memories);
            return NewerFirst.reorder(
                            search.rerank() ? reranked(entries, search.question()) : entries,
                            search.question(),
                            ranking.isDated(),
                            ranking.calibration())
                    .stream()
                    .limit(search.limit())
                    .toList();
        } catch (EmbeddingException e) {
            throw new Refusal.Unavailable(
                    "The question could not be embedded; keyword search still works. " + e.getMessage());
        }
    }

    private List<NewerFirst.Entry> reranked(List<NewerFirst.Entry> entries, String question) {
        Map<String, NewerFirst.Entry> byId = entries.stream()
                .collect(Collectors.toMap(entry -> entry.hit().memory().id(), entry -> entry));
        return Reranking.reorder(entries.stream().map(NewerFirst.Entry::hit).toList(), question, reranker).stream()
                .map(hit -> requireNonNull(byId.get(hit.memory().id())).withHit(hit))
                .toList();
    }

    /** Of a fact and a message that it came from, only the one that ranks higher is a hit. */
    private List<NewerFirst.Entry> best(Ranking ranking, Search search, VisibleMemories memories) {
        List<ScoredCandidate> ranked = search.preferFacts()
                ? ranking.bestFirst().stream()
                        .limit((long) LOADS_FOR_FACTS * search.depth())
                        .toList()
                : ranking.bestFirst();
        List<NewerFirst.Entry> hits = new ArrayList<>();
        Set<String> shown = new HashSet<>();
        Set<String> cited = new HashSet<>();
        for (int from = 0; from < ranked.size() && hits.size() < search.depth(); from += search.depth()) {
            List<ScoredCandidate> next = ranked.subList(from, Math.min(ranked.size(), from + search.depth()));
            for (NewerFirst.Entry hit : load(next, ranking, search, memories)) {
                MemoryView memory = hit.hit().memory();
                List<String> sources = memory.origin() == Origin.EXTRACTED ? memory.sources() : List.of();
                if (hits.size() < search.depth()
                        && !(search.preferFacts() && isWeakMessage(hit.hit(), hits))
                        && !cited.contains(memory.id())
                        && !shown.contains(memory.id())
                        && Collections.disjoint(shown, sources)) {
                    hits.add(hit);
                    shown.add(memory.id());
                    cited.addAll(sources);
                }
            }
        }
        return hits;
    }

    private static boolean isWeakMessage(Recollection.Hit hit, List<NewerFirst.Entry> better) {
        return hit.memory().origin() == Origin.MESSAGE
                && hit.similarity() < CLOSE_MESSAGE
                && better.stream().anyMatch(each -> each.hit().memory().origin() != Origin.MESSAGE);
    }

    private List<NewerFirst.Entry> load(
            List<ScoredCandidate> candidates, Ranking ranking, Search search, VisibleMemories memories) {
        Calibration calibration = ranking.calibration();
        Map<String, Double> cosines = ranking.cosines(candidates);
        List<ScoredCandidate> close = candidates.stream()
                .filter(each -> similarity(cosines.get(each.key()), true, calibration) >= search.threshold())
                .toList();
        Map<String, MemoryView> found =
                memories.loadByKeys(close.stream().map(ScoredCandidate::key).toList());
        List<NewerFirst.Entry> hits = new ArrayList<>();
        for (ScoredCandidate each : close) {
            MemoryView memory = found.get(each.key());
            Double cosine = cosines.get(each.key());
            double similarity =
                    similarity(cosine, memory != null && memory.content().equals(search.question()), calibration);
            if (memory != null && similarity >= search.threshold()) {
                Recollection.Hit hit = new Recollection.Hit(
                        memory,
                        similarity,
                        each.score(),
                        search.explain() ? new Recollection.Explanation(cosine, each.shares()) : null);
                hits.add(new NewerFirst.Entry(hit, each.closeness(), each.statedAt()));
            }
        }
        return hits;
    }

    private static double similarity(@Nullable Double cosine, boolean sameText, Calibration calibration) {
        return cosine == null ? 0 : calibration.similarity(cosine, sameText);
    }
}
