package dev.memoir.query.runtime.generation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.query.recall.keyword.Keywords;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** An index that one analyser wrote cannot be searched with another, so a change must make servers rebuild it. */
class IndexedWordsLayoutTest {

    /** For each layout that changed them, a checksum of the words of the texts. Add a row, and never edit one. */
    private static final Map<Integer, Long> SINCE_LAYOUT = Map.of(7, 3_714_170_729L);

    @Test
    void theWordsOfATextChangeOnlyWithTheLayout() throws IOException {
        CRC32 checksum = new CRC32();
        try (InputStream texts = Objects.requireNonNull(getClass().getResourceAsStream("indexed-texts.txt"))) {
            new String(texts.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(text -> new TreeMap<>(Keywords.weigh(text).weights()) + " " + Keywords.inOrder(text))
                    .forEach(words -> checksum.update(words.getBytes(UTF_8)));
        }

        assertThat(checksum.getValue())
                .as("The analyser's output has changed. Raise GenerationFactory.LAYOUT, and add a row for it here")
                .isEqualTo(new TreeMap<>(SINCE_LAYOUT)
                        .floorEntry(GenerationFactory.LAYOUT)
                        .getValue());
    }
}
