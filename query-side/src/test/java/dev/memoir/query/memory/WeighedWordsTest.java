package dev.memoir.query.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryDraftBuilder;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.StoreMemories;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.query.recall.keyword.Keywords;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WeighedWordsTest {
    private static final List<String> TAGS = List.of("garden");

    private final WeighedWords words = new WeighedWords();

    private static StoreMemories batchOf(String... contents) {
        return new StoreMemories(
                Caller.ROOT,
                Stream.of(contents)
                        .map(content -> MemoryDraftBuilder.builder().stream(Ids.memory())
                                .content(content)
                                .type(MemoryType.SEMANTIC)
                                .confidence(1)
                                .tags(TAGS)
                                .metadata(JsonText.EMPTY_OBJECT)
                                .build())
                        .toList());
    }

    @Test
    void wordsThatWereWeighedInAdvanceAreTheSameAndAreKeptUntilTheyAreUsed() {
        String[] texts = IntStream.range(0, 5)
                .mapToObj(n -> ("Bed " + n + " has tulips. ").repeat(13_000))
                .toArray(String[]::new);
        Keywords.Weighed unprepared = words.of(texts[0], TAGS);

        words.prepareFor(batchOf(texts));

        assertThat(words.preparedTexts()).isEqualTo(5);
        assertThat(words.of(texts[0], TAGS)).isEqualTo(unprepared);
        assertThat(words.preparedTexts()).isEqualTo(4);
    }

    @Test
    void aSmallBatchIsLeftToTheProjection() {
        words.prepareFor(batchOf("Tulips. ".repeat(1000)));

        assertThat(words.preparedTexts()).isZero();
    }
}
