package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexQuery;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.recall.dates.DateMentions;
import dev.memoir.query.recall.dates.DateRange;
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
    private final SpeakerNameRemover steering;

    public Ranker(Embedder embedder) {
        this.embedder = embedder;
        this.steering = new SpeakerNameRemover(embedder);
    }

    /**
     * @param moment what "yesterday" is counted from
     * @param wanted how many results will be taken
     * @throws EmbeddingException if the question cannot be embedded
     */
    public Ranking rank(String text, ReadTime moment, IndexScope scope, int wanted) {
        if (scope.size() == 0) {
            return new Ranking(List.of(), scope, null);
        }
        QuestionKeywords wording = new QuestionKeywords(text, scope);
        List<DateRange> periods = DateMentions.periodsIn(text, moment.time());
        AnalyzedQuestion question = new AnalyzedQuestion(
                embedder.model().calibration(),
                wording.spread(),
                wording.speakers(),
                periods,
                DateMentions.asksWhen(text),
                moment.past());
        float[] vector = embedder.embedQuestion(text);
        Optional<float[]> steered = steering.awayFrom(wording.speakers(), text, vector);
        IndexQuery probe = new IndexQuery(steered.orElse(vector), wording.weights());

        List<IndexHit> hits = new ArrayList<>(scope.candidates(probe, Math.max(LEAST_DEPTH, wanted)));
        if (!periods.isEmpty()) {
            hits.addAll(scope.candidatesAmong(DateNearness.near(periods), probe, DEPTH_NEAR_DATES));
        }
        List<ScoredCandidate> ranked = ConversationContext.of(hits, question, scope, probe).stream()
                .map(candidate -> new ScoredCandidate(candidate, question))
                .sorted(ScoredCandidate.BEST_FIRST)
                .toList();
        return new Ranking(ranked, scope, steered.isPresent() ? vector : null);
    }
}
