package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;

/**
 * An entry's vectors, as one binary value: the dimension, then each passage. Unlike Lucene's own vector field this
 * takes any dimension and any number of passages, and builds no graph when segments are written or merged.
 *
 * <p>An instance reads one segment, by rising document.
 */
final class VectorField {

    private static final String NAME = "vectors";

    private final SizeGroupedDocValues values;
    private float[] scratch = new float[0];

    VectorField(LeafReader segment) {
        this.values = new SizeGroupedDocValues(segment, NAME);
    }

    static void add(List<float[]> passages, Document document) {
        int dimension = passages.get(0).length;
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * (1 + passages.size() * dimension))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(dimension);
        FloatBuffer floats = bytes.asFloatBuffer();
        passages.forEach(floats::put);
        SizeGroupedDocValues.add(NAME, bytes.array(), document);
    }

    List<float[]> passages(int doc) throws IOException {
        return passages(doc, Integer.MAX_VALUE);
    }

    List<float[]> passages(int doc, int most) throws IOException {
        List<float[]> passages = new ArrayList<>();
        BytesRef value = values.of(doc);
        if (value != null) {
            ByteBuffer bytes = bytes(value);
            int dimension = bytes.getInt();
            for (FloatBuffer floats = bytes.asFloatBuffer(); floats.hasRemaining() && passages.size() < most; ) {
                float[] passage = new float[dimension];
                floats.get(passage);
                passages.add(passage);
            }
        }
        return passages;
    }

    /** The cosine of the document's best passage, or NaN if it has none of the query's dimension. */
    float cosine(int doc, float[] queryVector) throws IOException {
        BytesRef value = values.of(doc);
        if (value == null) {
            return Float.NaN;
        }
        ByteBuffer bytes = bytes(value);
        if (bytes.getInt() != queryVector.length) {
            return Float.NaN;
        }
        if (scratch.length != queryVector.length) {
            scratch = new float[queryVector.length];
        }
        float best = Float.NEGATIVE_INFINITY;
        for (FloatBuffer floats = bytes.asFloatBuffer(); floats.hasRemaining(); ) {
            floats.get(scratch);
            best = Math.max(best, DotProduct.of(scratch, queryVector));
        }
        return best;
    }

    private static ByteBuffer bytes(BytesRef value) {
        return ByteBuffer.wrap(value.bytes, value.offset, value.length).order(ByteOrder.LITTLE_ENDIAN);
    }
}
