package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.ReadTime;
import java.util.Arrays;
import java.util.List;
import org.springframework.stereotype.Component;

/** Gathers the candidates for a question within a scope, and scores them. */
@Component
public final class Ranker {

    private final Embedder embedder;
    private final SpeakerNameRemover nameRemover;

    public Ranker(Embedder embedder) {
        this.embedder = embedder;
        this.nameRemover = new SpeakerNameRemover(embedder);
    }

    /** Ranks candidates for {@code wanted} results. Throws {@link EmbeddingException} if embedding the text fails. */
    public Ranking rank(String text, ReadTime readTime, IndexScope scope, int wanted) {
        if (scope.size() == 0) {
            return new Ranking(List.of(), scope, null, false, embedder.model().calibration());
        }
        QuestionKeywords keywords = new QuestionKeywords(text, scope);
        float[] asAsked = embedder.embedQuestion(text);
        QuestionVector vector = QuestionVector.within(
                scope, nameRemover.remove(keywords.speakers(), text, asAsked).orElse(asAsked));
        AnalyzedQuestion question = new AnalyzedQuestion(
                embedder.calibrationFor(text),
                vector,
                keywords,
                QuestionTimes.of(text, readTime.time()),
                QuestionKind.of(text),
                readTime.past());
        List<ScoredCandidate> scored =
                ConversationContext.of(CandidateSearch.find(question, scope, wanted), question, scope).stream()
                        .map(candidate -> new ScoredCandidate(candidate, question))
                        .sorted(ScoredCandidate.BEST_FIRST)
                        .toList();
        return new Ranking(
                Variety.of(scored),
                scope,
                Arrays.equals(vector.vector(), asAsked) ? null : asAsked,
                !question.times().isEmpty(),
                question.calibration());
    }
}
