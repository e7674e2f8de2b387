package dev.memoir.query.recall.rerank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.recall.Recollection;
import dev.memoir.api.value.JsonText;
import dev.memoir.query.port.embedding.Reranker;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RerankingTest {

    private static Recollection.Hit hit(int place) {
        MemoryTraits traits = new MemoryTraits(
                null, null, MemoryType.SEMANTIC, Tier.HOT, 1, false, Instant.EPOCH, Instant.EPOCH, null);
        MemoryText text = new MemoryText(
                "m" + place,
                null,
                null,
                "" + place,
                List.of(),
                JsonText.EMPTY_OBJECT,
                null,
                null,
                null,
                null,
                List.of());
        double score = -place / 100.0;
        return new Recollection.Hit(
                MemoryView.of(1, Instant.EPOCH, traits, text),
                0.5,
                score,
                new Recollection.Explanation(0.3, Map.of("meaning", score)));
    }

    @Test
    void onlyTheTopIsReorderedAndScoresStillFallAndAddUp() {
        Reranker prefersLater = (question, texts) ->
                texts.stream().map(text -> Double.parseDouble(text) - 100).toList();

        List<Recollection.Hit> hits = Reranking.reorder(
                IntStream.range(0, 32).mapToObj(RerankingTest::hit).toList(), "?", prefersLater);

        assertThat(hits)
                .extracting(hit -> hit.memory().id())
                .startsWith("m29", "m28")
                .endsWith("m0", "m30", "m31");
        assertThat(hits).extracting(Recollection.Hit::score).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(hits)
                .allSatisfy(hit -> assertThat(
                                hit.explanation().signals().values().stream().reduce(0.0, Double::sum))
                        .isEqualTo(hit.score()));
    }
}
