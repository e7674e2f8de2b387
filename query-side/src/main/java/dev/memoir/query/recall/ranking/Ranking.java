package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexQuery;
import dev.memoir.query.port.index.IndexScope;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The candidates for one question, best first. It is valid while its scope is open. */
public final class Ranking {

    private final List<ScoredCandidate> bestFirst;
    private final IndexScope scope;
    private final float @Nullable [] originalVector;
    private final boolean dated;
    private final Calibration calibration;

    /** @param originalVector the question's own vector, if the candidates were found with another */
    Ranking(
            List<ScoredCandidate> bestFirst,
            IndexScope scope,
            float @Nullable [] originalVector,
            boolean dated,
            Calibration calibration) {
        this.calibration = calibration;
        this.bestFirst = bestFirst;
        this.scope = scope;
        this.originalVector = originalVector;
        this.dated = dated;
    }

    /** The scale of cosines in the question's language. */
    public Calibration calibration() {
        return calibration;
    }

    /** Whether the question mentions a date or a period. */
    public boolean isDated() {
        return dated;
    }

    public List<ScoredCandidate> bestFirst() {
        return bestFirst;
    }

    /** The cosine of each with the question as it was asked, by key. Those that await their vectors have none. */
    public Map<String, Double> cosines(List<ScoredCandidate> some) {
        List<IndexHit> hits = originalVector == null
                ? some.stream().map(ScoredCandidate::hit).toList()
                : scope.score(
                        some.stream().map(ScoredCandidate::key).collect(Collectors.toSet()),
                        new IndexQuery(originalVector, Map.of()));
        return hits.stream()
                .filter(hit -> !Double.isNaN(hit.cosine()))
                .collect(Collectors.toMap(IndexHit::key, IndexHit::cosine));
    }
}
