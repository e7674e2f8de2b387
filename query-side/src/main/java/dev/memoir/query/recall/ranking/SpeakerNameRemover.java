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
 * Removes speakers' names from a question's vector. A name pulls the vector towards every greeting that has the name,
 * and the speaker is a separate signal anyway. Subtracting the name's direction avoids embedding the question twice.
 */
final class SpeakerNameRemover {

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+");
    private static final int MAX_NAMES = 4;

    /** With less of the vector left than this, the question was about the name itself. */
    private static final double MIN_LEFT = 0.25;

    private final Embedder embedder;
    private final Cache<Integer, float[]> names = Caffeine.newBuilder()
            .maximumSize(1000)
            .expireAfterWrite(Duration.ofMinutes(10))
            .build();

    SpeakerNameRemover(Embedder embedder) {
        this.embedder = embedder;
    }

    /** Empty if the vector should stay as it is. */
    Optional<float[]> remove(Set<Integer> speakers, String question, float[] vector) {
        if (speakers.isEmpty()) {
            return Optional.empty();
        }
        float[] withoutNames = vector.clone();
        speakers.stream().sorted().limit(MAX_NAMES).forEach(speaker -> {
            float[] name = names.get(speaker, word -> embedder.embedQuestion(spelling(word, question)));
            float along = (float) Vectors.dot(withoutNames, name);
            for (int i = 0; i < withoutNames.length; i++) {
                withoutNames[i] -= along * name[i];
            }
        });
        return Vectors.dot(withoutNames, withoutNames) < MIN_LEFT
                ? Optional.empty()
                : Optional.of(Vectors.normalise(withoutNames));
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
