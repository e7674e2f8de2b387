package dev.memoir.query.adapter.lucene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import com.sun.management.ThreadMXBean;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.store.Checkpoint;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.ViewStore;
import dev.memoir.query.port.store.ViewStoreContract;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LuceneViewStoreTest extends ViewStoreContract {

    @TempDir
    Path folder;

    @Override
    protected ViewStore open() {
        return new LuceneViewStore(folder);
    }

    @Test
    void scrubbingWaitsForOlderReadsAndLeavesNoDeletedRowInAnyFile() throws Exception {
        IntStream.range(0, 3000)
                .forEach(n -> store.put(
                        n == 7
                                ? new Row("row" + n, fields(n).with(RED).build(), "xylocarpous")
                                : new Row("row" + n, fields(n).build(), "kept")));
        store.close();
        store = open();
        ReaderSnapshot reading = ((LuceneViewStore) store).snapshot();
        store.delete(Clause.has(RED));

        CompletableFuture<Void> scrubbed = CompletableFuture.runAsync(() -> store.scrub(() -> false));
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
    void aScrubThatIsCancelledSaysSo() {
        store.put(new Row("row", fields(1).with(RED).build(), "gone"));
        store.publish();
        try (ReaderSnapshot reading = ((LuceneViewStore) store).snapshot()) {
            store.delete(Clause.has(RED));

            assertThat(store.scrub(() -> true)).isFalse();
            assertThat(reading.reader().numDocs()).isOne();
        }
        assertThat(store.scrub(() -> false)).isTrue();
    }

    @Test
    void aStoreThatLostWritesIsUnavailableUntilItHasRecovered() throws IOException {
        Checkpoint saved = new Checkpoint("log", 0, 1);
        store.saveCheckpoint(saved);
        store.sync();
        store.put(new Row("lost", fields(1).build(), "x"));
        store.advance(saved, 2);
        // Without its lock file, Lucene's writer fails for good, as it does on a full disk.
        Files.delete(folder.resolve(IndexWriter.WRITE_LOCK_NAME));
        assertThatExceptionOfType(Refusal.Unavailable.class).isThrownBy(() -> {
            store.put(new Row("refused", fields(2).build(), "x"));
            store.publish();
        });

        assertThatExceptionOfType(Refusal.Unavailable.class).isThrownBy(store::checkpoints);

        store.recover();
        assertThat(store.checkpoints()).containsExactly(saved);
        assertThat(store.count(Clause.EVERYTHING)).isZero();
    }

    @Test
    void aLargeRowDoesNotMakeItsNeighboursCostlyToRead() {
        int large = 1 << 20;
        store.put(new Row("large", fields(1).build(), "x".repeat(large)));
        store.put(new Row("middling", fields(2).build(), "x".repeat(10_000)));
        store.put(new Row("small", fields(3).build(), "x"));
        store.publish();
        assertThat(store.get(List.of("large", "middling", "small"))).hasSize(3);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        long before = threads.getCurrentThreadAllocatedBytes();
        Map<String, Row> read = store.get(List.of("middling", "small"));
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;

        assertThat(read).hasSize(2);
        assertThat(allocated).isLessThan(large / 4);
    }

    @Test
    void rowsOfEverySizeComeBackWhole() {
        List<Row> rows = IntStream.concat(IntStream.range(3900, 4200), IntStream.of(0, 20_000, 70_000, 5_000_000))
                .mapToObj(size -> new Row("row" + size, fields(size).build(), "x".repeat(size)))
                .toList();
        rows.forEach(store::put);
        store.close();

        store = open();

        assertThat(store.get(rows.stream().map(Row::key).toList()).values()).containsExactlyInAnyOrderElementsOf(rows);
    }

    @Test
    void aDamagedStoreOpensEmptySoThatItIsFilledAgain() throws IOException {
        put("one", fields(1).build());
        store.saveCheckpoint(new Checkpoint("log", 0, 9));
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
