package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.store.Measure;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A candidate with its score. */
public final class ScoredCandidate {

    private static final List<Signal> SIGNALS = List.of(Signal.values());

    static final Comparator<ScoredCandidate> BEST_FIRST = Comparator.comparingDouble(ScoredCandidate::score)
            .thenComparingLong(ranked -> ranked.candidate.hit().measure(Measure.CREATED))
            .reversed();

    private final Candidate candidate;
    private final AnalyzedQuestion question;
    private final double score;

    ScoredCandidate(Candidate candidate, AnalyzedQuestion question) {
        this.candidate = candidate;
        this.question = question;
        double sum = 0;
        for (Signal signal : SIGNALS) {
            sum += signal.share(candidate, question);
        }
        this.score = sum;
    }

    public String key() {
        return candidate.hit().key();
    }

    public double score() {
        return score;
    }

    IndexHit hit() {
        return candidate.hit();
    }

    /** What each signal added to the score, by its name. */
    public Map<String, Double> shares() {
        Map<String, Double> shares = new LinkedHashMap<>();
        SIGNALS.forEach(
                signal -> shares.put(signal.name().toLowerCase(Locale.ROOT), signal.share(candidate, question)));
        return shares;
    }
}
