package dev.memoir.query.adapter.lucene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.memoir.query.port.embedding.Vectors;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DotProductTest {

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 15, 16, 17, 384, 1001, 4096})
    void agreesWithThePlainSumWhetherOrNotTheLengthFillsWholeRegisters(int length) {
        Random random = new Random(length);
        float[] a = new float[length];
        float[] b = new float[length];
        for (int i = 0; i < length; i++) {
            a[i] = random.nextFloat(-1, 1);
            b[i] = random.nextFloat(-1, 1);
        }

        assertThat((double) DotProduct.Simd.of(a, b)).isCloseTo(Vectors.dot(a, b), within(1e-3));
    }
}
