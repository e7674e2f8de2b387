package dev.memoir.query.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.transfer.ScanExport;
import dev.memoir.query.adapter.lucene.LuceneReadStores;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.ViewStore;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowScanTest {
    @AutoClose
    private ViewStore store;

    @BeforeEach
    void open(@TempDir Path folder) {
        store = new LuceneReadStores(folder).views("1");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void eachRowComesOnceAndInOrderThroughGapsTiesAndHeavyRows(long seed) {
        Random random = new Random(seed);
        long time = -random.nextLong(1L << 50);
        int rows = 0;
        for (int burst = 0; burst < 8; burst++) {
            time += random.nextLong(1L << (1 + random.nextInt(50)));
            int step = 1 + random.nextInt(3) * random.nextInt(100);
            long bytes = random.nextInt(4) == 0 ? RowScan.HEAVY_BYTES : 10;
            for (int left = random.nextInt(1200); left > 0; left--) {
                time += random.nextInt(step);
                put(rows++, time, bytes);
            }
        }
        store.publish();

        List<List<Row>> batches = scan();

        List<Row> all = batches.stream().flatMap(List::stream).toList();
        assertThat(all.stream().map(Row::key).distinct().count())
                .isEqualTo(rows)
                .isEqualTo(all.size());
        assertThat(all.stream().map(row -> measure(row, Measure.CREATED))).isSorted();
        assertThat(batches)
                .allMatch(batch -> batch.stream()
                                .filter(row -> measure(row, Measure.BYTES) > 10)
                                .count()
                        <= RowScan.SHORT_BATCH);
    }

    @Test
    void aStepLooksAtAFewBatchesOfRowsHoweverManyRemain() {
        IntStream.range(0, 10 * RowScan.BATCH).forEach(n -> put(n, n, 10));
        store.publish();

        ScanExport.Cursor second = RowScan.step(store, Clause.EVERYTHING, null).next();

        assertThat(second.width()).isBetween((long) RowScan.BATCH, 2L * RowScan.BATCH);
    }

    @Test
    void largeRowsComeOnceAndAFewAtATimeThroughTies() {
        for (int n = 0; n < 40; n++) {
            IndexedFields fields =
                    IndexedFields.of("t").with(Measure.CREATED, n / 5 * 1000L).build();
            store.put(new Row("row" + n, fields, "x".repeat(n % 7 == 0 ? 1_100_000 : 400_000)));
        }
        store.publish();

        List<List<Row>> batches = scan();

        assertThat(batches.stream().flatMap(List::stream).map(Row::key))
                .hasSize(40)
                .doesNotHaveDuplicates();
        assertThat(batches.stream().map(List::size)).allMatch(size -> size <= 3);
    }

    private List<List<Row>> scan() {
        List<List<Row>> batches = new ArrayList<>();
        ScanExport.Cursor cursor = null;
        do {
            RowScan step = RowScan.step(store, Clause.EVERYTHING, cursor);
            batches.add(step.rows());
            cursor = step.next();
        } while (cursor != null);
        return batches;
    }

    private void put(int number, long created, long bytes) {
        store.put(new Row(
                "row" + number,
                IndexedFields.of("t")
                        .with(Measure.CREATED, created)
                        .with(Measure.BYTES, bytes)
                        .build(),
                ""));
    }

    private static long measure(Row row, Measure measure) {
        return row.fields().measures().get(measure);
    }
}
