package dev.memoir.query.ranking;

import dev.memoir.query.index.Hit;
import dev.memoir.query.index.IndexScope;
import dev.memoir.query.index.Probe;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The candidates for one question, best first. It is valid while its scope is open. */
public final class Ranking {

    private final List<Ranked> bestFirst;
    private final IndexScope scope;
    private final float @Nullable [] unsteered;

    /** @param unsteered the question's own vector, if the candidates were found with another */
    Ranking(List<Ranked> bestFirst, IndexScope scope, float @Nullable [] unsteered) {
        this.bestFirst = bestFirst;
        this.scope = scope;
        this.unsteered = unsteered;
    }

    public List<Ranked> bestFirst() {
        return bestFirst;
    }

    /** The cosine of each with the question as it was asked, by key. Those that await their vectors have none. */
    public Map<String, Double> cosines(List<Ranked> some) {
        List<Hit> hits = unsteered == null
                ? some.stream().map(Ranked::hit).toList()
                : scope.score(
                        some.stream().map(Ranked::key).collect(Collectors.toSet()), new Probe(unsteered, Map.of()));
        return hits.stream()
                .filter(hit -> !Double.isNaN(hit.cosine()))
                .collect(Collectors.toMap(Hit::key, Hit::cosine));
    }
}
