package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexQuery;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.recall.dates.DateMentions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Gathers the candidates for a question within a scope, and scores them. */
@Component
public final class Ranker {

    private static final int MIN_DEPTH = 100;
    private static final int DEPTH_NEAR_DATES = 30;

    private final Embedder embedder;
    private final SpeakerNameRemover nameRemover;

    public Ranker(Embedder embedder) {
        this.embedder = embedder;
        this.nameRemover = new SpeakerNameRemover(embedder);
    }

    /** Ranks candidates for {@code wanted} results. Throws {@link EmbeddingException} if embedding the text fails. */
    public Ranking rank(String text, ReadTime readTime, IndexScope scope, int wanted) {
        if (scope.size() == 0) {
            return new Ranking(List.of(), scope, null);
        }
        QuestionKeywords keywords = new QuestionKeywords(text, scope);
        QuestionTimes times = QuestionTimes.of(text, readTime.time());
        AnalyzedQuestion question = new AnalyzedQuestion(
                embedder.calibrationFor(text),
                keywords.spread(),
                keywords.speakers(),
                times,
                DateMentions.asksWhen(text),
                readTime.past());
        float[] vector = embedder.embedQuestion(text);
        Optional<float[]> withoutNames = nameRemover.remove(keywords.speakers(), text, vector);
        IndexQuery query = new IndexQuery(withoutNames.orElse(vector), keywords.weights());

        List<IndexHit> hits = new ArrayList<>(scope.candidates(query, Math.max(MIN_DEPTH, wanted)));
        if (!times.isEmpty()) {
            hits.addAll(scope.candidatesAmong(times.near(), query, DEPTH_NEAR_DATES));
        }
        List<ScoredCandidate> ranked = ConversationContext.of(hits, question, scope, query).stream()
                .map(candidate -> new ScoredCandidate(candidate, question))
                .sorted(ScoredCandidate.BEST_FIRST)
                .toList();
        return new Ranking(ranked, scope, withoutNames.isPresent() ? vector : null);
    }
}
