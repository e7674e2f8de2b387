package dev.memoir.query.ranking;

import dev.memoir.query.dates.Mentions;
import dev.memoir.query.dates.Period;
import dev.memoir.query.embedding.Embedder;
import dev.memoir.query.embedding.EmbeddingFailure;
import dev.memoir.query.index.Hit;
import dev.memoir.query.index.IndexScope;
import dev.memoir.query.index.Probe;
import dev.memoir.query.store.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Gathers the candidates for a question within a scope, and scores them. */
@Component
public final class Ranker {

    private static final int LEAST_DEPTH = 100;
    private static final int DEPTH_NEAR_DATES = 30;

    private final Embedder embedder;
    private final Steering steering;

    public Ranker(Embedder embedder) {
        this.embedder = embedder;
        this.steering = new Steering(embedder);
    }

    /**
     * @param moment what "yesterday" is counted from
     * @param wanted how many results will be taken
     * @throws EmbeddingFailure if the question cannot be embedded
     */
    public Ranking rank(String text, Moment moment, IndexScope scope, int wanted) {
        if (scope.size() == 0) {
            return new Ranking(List.of(), scope, null);
        }
        Wording wording = new Wording(text, scope);
        List<Period> periods = Mentions.periodsIn(text, moment.time());
        Question question = new Question(
                embedder.model().calibration(),
                wording.spread(),
                wording.speakers(),
                periods,
                Mentions.asksWhen(text),
                moment.past());
        float[] vector = embedder.embedQuestion(text);
        Optional<float[]> steered = steering.awayFrom(wording.speakers(), text, vector);
        Probe probe = new Probe(steered.orElse(vector), wording.weights());

        List<Hit> hits = new ArrayList<>(scope.candidates(probe, Math.max(LEAST_DEPTH, wanted)));
        if (!periods.isEmpty()) {
            hits.addAll(scope.candidatesAmong(DateNearness.near(periods), probe, DEPTH_NEAR_DATES));
        }
        List<Ranked> ranked = Context.of(hits, question, scope, probe).stream()
                .map(candidate -> new Ranked(candidate, question))
                .sorted(Ranked.BEST_FIRST)
                .toList();
        return new Ranking(ranked, scope, steered.isPresent() ? vector : null);
    }
}
