package dev.memoir.query.extraction;

import dev.memoir.api.extraction.SelectStatements.Utterance;
import dev.memoir.common.text.Sentences;
import dev.memoir.query.port.embedding.DefaultEmbedder;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Picks the sentences of a message that say something lasting about its writer or their world. Rules first remove what
 * cannot be kept, since they cost far less than a vector. The model judges the rest.
 */
record StatementSelector(DefaultEmbedder embedder, StatementModel model) {

    /** Bounds the time that one message can take. */
    static final int MOST_CANDIDATES = 40;

    private static final double THRESHOLD = 0.4;

    /** With no "I" or "my" and nothing to tie it to the writer, a sentence is more often general knowledge. */
    private static final double THRESHOLD_FOR_IMPERSONAL = 0.8;

    List<String> select(Utterance message) {
        PreviousTurn previous = PreviousTurn.of(message.previousTurn());
        List<CandidateStatement> candidates = OwnText.lines(message.content(), previous).stream()
                .flatMap(line -> Sentences.of(line).stream())
                .flatMap(sentence -> CandidateStatement.in(sentence).stream())
                .limit(MOST_CANDIDATES)
                .toList();
        Set<String> kept = new LinkedHashSet<>();
        for (CandidateStatement candidate : candidates) {
            boolean tiedToWriter = candidate.isPersonal() || previous.asks() || !kept.isEmpty();
            double probability = model.probability(Features.of(candidate, embedder));
            if (probability >= (tiedToWriter ? THRESHOLD : THRESHOLD_FOR_IMPERSONAL)) {
                kept.add(candidate.text());
            }
        }
        return List.copyOf(kept);
    }
}
