package dev.memoir.query.ranking;

import dev.memoir.query.index.Hit;
import dev.memoir.query.store.Measure;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A candidate with its score. */
public final class Ranked {

    private static final List<Signal> SIGNALS = List.of(Signal.values());

    static final Comparator<Ranked> BEST_FIRST = Comparator.comparingDouble(Ranked::score)
            .thenComparingLong(ranked -> ranked.candidate.hit().measure(Measure.CREATED))
            .reversed();

    private final Candidate candidate;
    private final Question question;
    private final double score;

    Ranked(Candidate candidate, Question question) {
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

    Hit hit() {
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
