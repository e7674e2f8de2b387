package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.embedding.Vectors;
import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.recall.signals.Samples;
import java.util.List;

/**
 * The vector that candidates are searched with. What all memories in the scope have in common, such as their main
 * subject and their tone, is taken out of it, as BM25 does by giving common words little weight.
 *
 * @param vector of unit length
 * @param scale with {@code shift}, puts a cosine with it back on the model's own scale
 */
@SuppressWarnings("ArrayRecordComponent") // It is neither compared nor kept.
record QuestionVector(float[] vector, double scale, double shift) {

    /** With fewer vectors than this, their mean says more about a few of them than about the scope. */
    private static final int LEAST_SAMPLE = Samples.SIZE / 2;

    private static final int LARGEST_SAMPLE = Samples.SIZE * 3;

    /** With less of the vector left than this, there is little but rounding in it. */
    private static final double LEAST_LEFT = 0.05;

    static QuestionVector within(IndexScope scope, float[] question) {
        List<float[]> sample = Samples.of(scope.size())
                .map(clause -> scope.firstVectors(clause, LARGEST_SAMPLE))
                .orElse(List.of());
        if (sample.size() < LEAST_SAMPLE) {
            return new QuestionVector(question, 1, 0);
        }
        float[] mean = new float[question.length];
        for (float[] vector : sample) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += vector[i] / (float) sample.size();
            }
        }
        double shift = Vectors.dot(question, mean);
        float along = (float) (shift / Vectors.dot(mean, mean));
        float[] rest = new float[question.length];
        for (int i = 0; i < rest.length; i++) {
            rest[i] = question[i] - along * mean[i];
        }
        double left = Math.sqrt(Vectors.dot(rest, rest));
        return left >= LEAST_LEFT
                ? new QuestionVector(Vectors.normalise(rest), left, shift)
                : new QuestionVector(question, 1, 0);
    }

    /** The cosine that a hit would have with the question if it were as typical of the scope as the average memory. */
    double cosineOf(IndexHit hit) {
        return scale * hit.cosine() + shift;
    }
}
