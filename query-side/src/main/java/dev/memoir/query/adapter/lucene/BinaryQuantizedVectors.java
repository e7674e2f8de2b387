package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.VectorUtil;

/**
 * One bit for each number of each vector in a segment: whether it is above the segment's mean. Vectors that differ in
 * few bits are close, and comparing the bits is some thirty times faster than comparing the numbers.
 */
final class BinaryQuantizedVectors {

    private static final int MEAN_SAMPLE = 1024;

    private final float[] mean;
    private final int width;

    /** Document d's passages are those from {@code starts[d]} up to {@code starts[d + 1]}. */
    private final int[] starts;

    private final long[] bits;

    BinaryQuantizedVectors(LeafReader segment, int dimension) throws IOException {
        this.mean = mean(segment, dimension);
        this.width = FixedBitSet.bits2words(dimension);
        this.starts = new int[segment.maxDoc() + 1];
        long[] all = new long[0];
        VectorField vectors = new VectorField(segment);
        int count = 0;
        for (int doc = 0; doc < segment.maxDoc(); doc++) {
            for (float[] passage : vectors.passages(doc)) {
                if (passage.length == dimension) {
                    all = ArrayUtil.grow(all, (count + 1) * width);
                    System.arraycopy(bitsOf(passage), 0, all, count++ * width, width);
                }
            }
            starts[doc + 1] = count;
        }
        this.bits = Arrays.copyOf(all, count * width);
    }

    /** A query may have more or less of the mean's direction than the vectors have. That must not set its bits. */
    long[] bitsOfQuery(float[] query) {
        float square = VectorUtil.dotProduct(mean, mean);
        float missing = square == 0 ? 0 : 1 - VectorUtil.dotProduct(query, mean) / square;
        float[] level = query.clone();
        for (int i = 0; i < level.length; i++) {
            level[i] += missing * mean[i];
        }
        return bitsOf(level);
    }

    private long[] bitsOf(float[] vector) {
        long[] signs = new long[width];
        for (int i = 0; i < vector.length; i++) {
            signs[i >> 6] |= (long) (Float.floatToRawIntBits(mean[i] - vector[i]) >>> 31) << i;
        }
        return signs;
    }

    /** In how many bits the document's nearest passage differs; more than the dimension if it has none. */
    int distance(int doc, long[] queryVector) {
        int nearest = mean.length + 1;
        for (int at = starts[doc] * width, end = starts[doc + 1] * width; at < end; at += width) {
            int distance = 0;
            for (int i = 0; i < queryVector.length; i++) {
                distance += Long.bitCount(bits[at + i] ^ queryVector[i]);
            }
            nearest = Math.min(nearest, distance);
        }
        return nearest;
    }

    private static float[] mean(LeafReader segment, int dimension) throws IOException {
        float[] sum = new float[dimension];
        int count = 0;
        VectorField vectors = new VectorField(segment);
        for (int doc = 0; doc < segment.maxDoc(); doc += 1 + segment.maxDoc() / MEAN_SAMPLE) {
            for (float[] passage : vectors.passages(doc)) {
                if (passage.length == dimension) {
                    VectorUtil.add(sum, passage);
                    count++;
                }
            }
        }
        for (int i = 0; i < dimension; i++) {
            sum[i] /= (float) Math.max(1, count);
        }
        return sum;
    }
}
