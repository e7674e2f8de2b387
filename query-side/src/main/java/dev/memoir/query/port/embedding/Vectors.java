package dev.memoir.query.port.embedding;

import java.util.List;
import java.util.stream.IntStream;

/** The arithmetic that every source of embeddings needs. */
public final class Vectors {

    /** Qdrant refuses an entry with more. */
    private static final int MAX_NUMBERS = (1 << 20) - 1;

    private Vectors() {}

    /** A text's vectors, or as many as an index takes, evenly spread over it. */
    public static List<float[]> thinned(List<float[]> passages) {
        int kept = Math.min(passages.size(), MAX_NUMBERS / passages.get(0).length);
        return IntStream.range(0, kept)
                .mapToObj(i -> passages.get((int) ((long) i * passages.size() / kept)))
                .toList();
    }

    /** Scales a vector to length 1, in place. Throws {@link EmbeddingException} if it is all zeros or not finite. */
    public static float[] normalise(float[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        if (!Double.isFinite(length) || length == 0) {
            throw new EmbeddingException("The model gave a vector that is all zeros or not finite", null);
        }
        for (int i = 0; i < vector.length; i++) {
            vector[i] = (float) (vector[i] / length);
        }
        return vector;
    }

    /** The mean direction of one or more unit vectors. */
    public static float[] mean(List<float[]> vectors) {
        if (vectors.size() == 1) {
            return vectors.get(0);
        }
        float[] sum = new float[vectors.get(0).length];
        for (float[] vector : vectors) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += vector[i];
            }
        }
        return normalise(sum);
    }

    public static double dot(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum;
    }
}
