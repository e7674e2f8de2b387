package dev.memoir.query.recall.passages;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.Vectors;
import dev.memoir.query.recall.keyword.TopicWords;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the passage of a long memory that best answers a question: by the question's words, and by meaning where those
 * leave it open. One instance serves one request.
 */
public final class PassageFinder {

    /** The only best sentence, with this share of the question's words, is taken without a look at meaning. */
    private static final double ENOUGH_WORDS = 0.6;

    /** What all of the question's words are worth beside a cosine, in units of the gap from unrelated to answering. */
    private static final double WORDS_WEIGHT = 2;

    /** Embedding is slow, so one request has only this many characters embedded, in at most {@link #MAX_PARTS}. */
    private static final int MAX_EMBEDDED = 12_000;

    private static final int MAX_PARTS = 40;
    private static final int SHORTEST_PART = 80;
    private static final int LONGEST_PART = 600;

    /** Sentences from one place up to another. */
    private record Part(int from, int to) {}

    private record Found(Outline outline, int place) {}

    /** By text, since a context may cut one memory again when it has more room. */
    private final Map<String, Found> found = new HashMap<>();

    private final @Nullable String question;
    private final Set<Integer> words;
    private final Embedder embedder;
    private float @Nullable [] questionVector;
    private int charactersLeft = MAX_EMBEDDED;
    private int partsLeft = MAX_PARTS;

    public PassageFinder(@Nullable String question, Embedder embedder) {
        this.question = question;
        this.words = question == null ? Set.of() : TopicWords.of(question);
        this.embedder = embedder;
    }

    public Set<Integer> words() {
        return words;
    }

    /**
     * Empty if not even a part of a sentence fits.
     *
     * @param byMeaning whether the text is a hit for the question, so that some part of it is known to be close
     */
    public Optional<String> best(String text, long maxTokens, boolean byMeaning) {
        Found best = found.computeIfAbsent(text, unseen -> find(new Outline(text), byMeaning));
        return best.outline.size() == 0 ? Optional.empty() : PassageCutter.around(best.place, best.outline, maxTokens);
    }

    private Found find(Outline outline, boolean byMeaning) {
        if (question == null || outline.size() < 2) {
            return new Found(outline, 0);
        }
        SentenceScores scores = new SentenceScores(words, outline);
        int best = scores.best(0, outline.size());
        boolean open = scores.share(best) < ENOUGH_WORDS || scores.isTied(best);
        return new Found(
                outline, byMeaning && open ? nearest(question, outline, scores).orElse(best) : best);
    }

    private OptionalInt nearest(String asked, Outline outline, SentenceScores scores) {
        List<Part> parts = partsOf(outline, partsLeft);
        int longest = Math.min(LONGEST_PART, charactersLeft / parts.size());
        if (parts.size() < 2 || longest < SHORTEST_PART) {
            return OptionalInt.empty();
        }
        List<String> texts =
                parts.stream().map(part -> textOf(part, outline, longest)).toList();
        partsLeft -= parts.size();
        charactersLeft -= texts.stream().mapToInt(String::length).sum();
        try {
            float[] vector = questionVector == null ? embedder.embedQuestion(asked) : questionVector;
            questionVector = vector;
            Calibration calibration = embedder.calibrationFor(asked);
            double unit = calibration.answering() - calibration.unrelated();
            Iterator<List<float[]>> embedded = embedder.embedPassages(texts).iterator();
            int best = 0;
            double bestScore = Double.NEGATIVE_INFINITY;
            for (Part part : parts) {
                int place = scores.best(part.from, part.to);
                double score = Vectors.dot(vector, embedded.next().get(0)) / unit + WORDS_WEIGHT * scores.share(place);
                if (score > bestScore) {
                    best = place;
                    bestScore = score;
                }
            }
            return OptionalInt.of(best);
        } catch (EmbeddingException e) {
            throw new Refusal.Unavailable("A passage could not be embedded. " + e.getMessage());
        }
    }

    /** At most half of the parts that are left, so that the next memory gets some. They end at headings if they can. */
    private static List<Part> partsOf(Outline outline, int partsLeft) {
        int most = Math.max(1, partsLeft / 2);
        int size = (outline.size() + most - 1) / most;
        List<Part> parts = new ArrayList<>();
        int from = 0;
        for (int place = 1; place <= outline.size(); place++) {
            boolean atHeading = place < outline.size() && outline.isHeading(place) && parts.size() < most;
            if (place == outline.size() || (!outline.isHeading(place - 1) && (atHeading || place - from >= size))) {
                parts.add(new Part(from, place));
                from = place;
            }
        }
        return parts;
    }

    private static String textOf(Part part, Outline outline, int longest) {
        int heading = outline.headingOf(part.from);
        String text = (heading == Outline.NO_HEADING ? "" : outline.sentence(heading) + "\n")
                + outline.text(part.from, part.to);
        return text.substring(0, text.offsetByCodePoints(0, Math.min(longest, text.codePointCount(0, text.length()))));
    }
}
