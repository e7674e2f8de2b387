package dev.memoir.query.lucene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.query.store.Checkpoint;
import dev.memoir.query.store.Clause;
import dev.memoir.query.store.Row;
import dev.memoir.query.store.ViewStore;
import dev.memoir.query.store.ViewStoreContract;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LuceneViewsTest extends ViewStoreContract {

    @TempDir
    Path folder;

    @Override
    protected ViewStore open() {
        return new LuceneViews(folder);
    }

    @Test
    void scrubbingWaitsForOlderReadsAndLeavesNoDeletedRowInAnyFile() throws Exception {
        IntStream.range(0, 3000)
                .forEach(n -> store.put(
                        n == 7
                                ? new Row("row" + n, facets(n).with(RED).build(), "xylocarpous")
                                : new Row("row" + n, facets(n).build(), "kept")));
        store.close();
        store = open();
        Snapshot reading = ((LuceneViews) store).snapshot();
        store.delete(Clause.has(RED));

        CompletableFuture<Void> scrubbed = CompletableFuture.runAsync(store::scrub);
        await().during(Duration.ofMillis(300)).until(() -> !scrubbed.isDone());
        reading.close();
        scrubbed.get(1, TimeUnit.MINUTES);

        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files)
                    .allSatisfy(file -> assertThat(file)
                            .content(StandardCharsets.ISO_8859_1)
                            .doesNotContain("xylocarpous"));
        }
        assertThat(store.count(Clause.EVERYTHING)).isEqualTo(2999);
    }

    @Test
    void aDamagedStoreOpensEmptySoThatItIsFilledAgain() throws IOException {
        put("one", facets(1).build());
        store.mark(new Checkpoint("log", 0, 9));
        store.close();
        try (Stream<Path> files = Files.list(folder)) {
            Path values = files.filter(file -> file.toString().endsWith(".dvd"))
                    .findFirst()
                    .orElseThrow();
            byte[] bytes = Files.readAllBytes(values);
            bytes[bytes.length / 2] ^= 1;
            Files.write(values, bytes);
        }

        store = open();

        assertThat(store.checkpoints()).isEmpty();
        assertThat(store.count(Clause.EVERYTHING)).isZero();
    }
}
