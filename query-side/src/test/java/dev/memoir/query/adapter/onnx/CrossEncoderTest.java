package dev.memoir.query.adapter.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.query.port.embedding.Reranker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

class CrossEncoderTest {

    private static final String FOLDER = "MEMOIR_TEST_RERANK_MODEL";

    @Test
    @EnabledIfEnvironmentVariable(
            named = FOLDER,
            matches = ".+",
            disabledReason = FOLDER + " names no folder with an ONNX cross-encoder")
    void anAnswerIsMoreRelevantThanATextThatOnlySharesItsWords() throws IOException {
        Reranker reranker = new CrossEncoder(ModelFiles.in(Path.of(System.getenv(FOLDER))));

        List<Double> relevance = reranker.relevance(
                "How many people live in Oslo?",
                List.of(
                        "Oslo has some 700,000 inhabitants.",
                        "Many people like live music in Oslo.",
                        "nul \0 and more. ".repeat(9000)));

        assertThat(relevance).hasSize(3).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void aFolderWithoutAModelIsRefusedWithTheReason(@TempDir Path empty) {
        assertThatThrownBy(() -> new CrossEncoder(ModelFiles.in(empty)))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("tokenizer.json");
    }
}
