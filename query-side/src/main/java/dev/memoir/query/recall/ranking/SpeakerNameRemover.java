package dev.memoir.query.recall.ranking;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.Vectors;
import dev.memoir.query.recall.keyword.Keywords;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Takes speakers' names out of a question's vector. A name draws it towards every greeting with that name in it, and who
 * spoke is a signal of its own. Removing the name's direction spares embedding the question twice.
 */
final class SpeakerNameRemover {

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+");
    private static final int MOST_NAMES = 4;

    /** With less of the vector left than this, the question was about the name itself. */
    private static final double LEAST_LEFT = 0.25;

    private final Embedder embedder;
    private final Cache<Integer, float[]> names = Caffeine.newBuilder()
            .maximumSize(1000)
            .expireAfterWrite(Duration.ofMinutes(10))
            .build();

    SpeakerNameRemover(Embedder embedder) {
        this.embedder = embedder;
    }

    /** Nothing, if the vector should stay as it is. */
    Optional<float[]> awayFrom(Set<Integer> speakers, String question, float[] vector) {
        if (speakers.isEmpty()) {
            return Optional.empty();
        }
        float[] steered = vector.clone();
        speakers.stream().sorted().limit(MOST_NAMES).forEach(speaker -> {
            float[] name = names.get(speaker, word -> embedder.embedQuestion(spelling(word, question)));
            float along = (float) Vectors.dot(steered, name);
            for (int i = 0; i < steered.length; i++) {
                steered[i] -= along * name[i];
            }
        });
        return Vectors.dot(steered, steered) < LEAST_LEFT ? Optional.empty() : Optional.of(Vectors.normalise(steered));
    }

    private static String spelling(int word, String question) {
        return WORD.matcher(question)
                .results()
                .map(MatchResult::group)
                .filter(written -> Keywords.all(written).contains(word))
                .findFirst()
                .orElse(question);
    }
}
