package dev.memoir.server.keyvalue;

import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Transcript;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentedExamplesTest extends HttpTest {

    @ParameterizedTest
    @ValueSource(strings = {"key-value.md", "bulk-key-value.md", "vector-stores.md"})
    void aPagesExamplesPrintWhatItShows(String page, @TempDir Path folder) throws Exception {
        Transcript.of(page).verify(api, folder);
    }
}
