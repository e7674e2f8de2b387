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
            .thenComparingLong(ScoredCandidate::statedAt)
            .thenComparingLong(ranked -> ranked.hit().measure(Measure.CREATED))
            .reversed();

    /** A turn that scores more than this below its repeat was said about something else, as a "yes" may be. */
    private static final double SAME_CONTEXT = 1;

    private final Candidate candidate;
    private final AnalyzedQuestion question;
    private final double signals;
    private final double variety;
    private final long statedAt;

    ScoredCandidate(Candidate candidate, AnalyzedQuestion question) {
        this.candidate = candidate;
        this.question = question;
        double sum = 0;
        for (Signal signal : SIGNALS) {
            sum += signal.share(candidate, question);
        }
        this.signals = sum;
        this.variety = 0;
        this.statedAt = candidate.hit().measure(Measure.STATED);
    }

    private ScoredCandidate(ScoredCandidate other, double variety, long statedAt) {
        this.candidate = other.candidate;
        this.question = other.question;
        this.signals = other.signals;
        this.variety = variety;
        this.statedAt = statedAt;
    }

    ScoredCandidate withVariety(double share) {
        return new ScoredCandidate(this, variety + share, statedAt);
    }

    /**
     * The one to show of this and a repeat that scores no higher. It is the later, so that its date tells that the
     * statement still holds, and it has the better score.
     */
    ScoredCandidate orRepeat(ScoredCandidate repeat) {
        int order = Long.compare(repeat.statedAt, statedAt) * (question.kind().asksForFirst() ? -1 : 1);
        if (order <= 0 || !question.times().isEmpty()) {
            return this;
        }
        double lead = score() - repeat.score();
        return lead <= SAME_CONTEXT ? repeat.withVariety(lead) : new ScoredCandidate(this, variety, repeat.statedAt);
    }

    public String key() {
        return candidate.hit().key();
    }

    public double score() {
        return signals + variety;
    }

    /** When it or a repeat of it was said, in microseconds. */
    public long statedAt() {
        return statedAt;
    }

    /** The cosine that its {@code meaning} is worked out from, or NaN while it awaits its vectors. */
    public double closeness() {
        return candidate.closeness();
    }

    IndexHit hit() {
        return candidate.hit();
    }

    /** What each signal added to the score, by its name. */
    public Map<String, Double> shares() {
        Map<String, Double> shares = new LinkedHashMap<>();
        SIGNALS.forEach(
                signal -> shares.put(signal.name().toLowerCase(Locale.ROOT), signal.share(candidate, question)));
        shares.put("variety", variety);
        return shares;
    }
}
