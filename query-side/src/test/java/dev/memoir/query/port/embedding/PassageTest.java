package dev.memoir.query.port.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PassageTest {

    @Test
    void aTextThatFitsIsOnePassage() {
        assertThat(Passage.cover(254, 254)).containsExactly(new Passage(0, 254));
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 31, 254, 400})
    void passagesCoverEveryTokenOverlapAndFitTheWindow(int window) {
        for (int tokens = window + 1; tokens < 6 * window; tokens++) {
            List<Passage> passages = Passage.cover(tokens, window);

            assertThat(passages.get(0).from()).isZero();
            assertThat(passages.get(passages.size() - 1).to()).isEqualTo(tokens);
            assertThat(passages).allMatch(p -> p.to() - p.from() <= window && p.to() - p.from() > window / 2);
            for (int i = 1; i < passages.size(); i++) {
                assertThat(passages.get(i - 1).to() - passages.get(i).from()).isEqualTo(window / 6);
            }
        }
    }
}
