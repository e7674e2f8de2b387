package dev.memoir.query.port.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VectorsTest {
    private final List<float[]> passages =
            Stream.generate(() -> new float[4096]).limit(510).toList();

    @Test
    void passagesThatAnIndexTakesAreAllKept() {
        assertThat(Vectors.thinned(passages.subList(0, 255))).isEqualTo(passages.subList(0, 255));
    }

    @Test
    void ofTooManyThoseThatAreKeptCoverTheWholeText() {
        assertThat(Vectors.thinned(passages).stream().map(passages::indexOf))
                .hasSize(255)
                .startsWith(0, 2)
                .endsWith(508);
    }
}
