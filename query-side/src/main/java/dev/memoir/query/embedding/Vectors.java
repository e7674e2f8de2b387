package dev.memoir.query.embedding;

import java.util.List;

/** The arithmetic that every source of embeddings needs. */
public final class Vectors {

    private Vectors() {}

    /**
     * Scales a vector to length 1, in place.
     *
     * @throws EmbeddingFailure if it has no direction, or holds a number that is not finite
     */
    public static float[] normalise(float[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        if (!Double.isFinite(length) || length == 0) {
            throw new EmbeddingFailure("The model gave a vector that is all zeros or not finite", null);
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
