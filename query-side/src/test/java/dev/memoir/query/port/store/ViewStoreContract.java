package dev.memoir.query.port.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Paging;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

public abstract class ViewStoreContract extends ReadStoreContract<ViewStore> {

    @Override
    protected void put(String key, IndexedFields fields) {
        store.put(new Row(key, fields, "{}"));
    }

    @Test
    void largeRowsComeInSmallBatchesAndPages() {
        IntStream.range(0, 9)
                .forEach(n -> store.put(new Row("row" + n, fields(n).build(), "x".repeat(1 << 20))));
        store.publish();
        List<Integer> pages = new ArrayList<>();
        store.scan(page -> pages.add(page.size()));

        assertThat(RowBatch.forStep(store, Clause.EVERYTHING, Order.OLDEST_FIRST, 0, 100))
                .hasSize(1);
        assertThat(pages).allMatch(size -> size <= 1);
        assertThat(pages.stream().mapToInt(Integer::intValue).sum()).isEqualTo(9);
    }

    @Test
    void aRowComesBackAsItWasPutBeforeAndAfterPublishing() {
        IndexedFields fields = fields(1)
                .with(RED)
                .with(Measure.SPEAKER, 77)
                .with(new Quantity(RED, -0.25))
                .build();
        Row row = new Row(
                "mem_1/1",
                fields,
                "{\"a.b\":{\"$set\":12345678901234567890.10},\"nul\":\"\0 😀 烤鸭\"}" + " ".repeat(2_000_000));

        store.put(row);
        assertThat(store.get(List.of(row.key(), "missing"))).isEqualTo(Map.of(row.key(), row));
        store.publish();
        assertThat(store.get(List.of(row.key(), "missing"))).isEqualTo(Map.of(row.key(), row));
        assertThat(store.find(Clause.EVERYTHING, Order.NEWEST_FIRST, 0, 10)).containsExactly(row);
    }

    @Test
    void rowsOfSeveralKindsAreReadAndDeletedTogetherOrByKind() {
        List<String> keys = List.of("mem_1/1", "event/mem_1/0", "entry_1/1", "mem_2/1", "mem_1/standing");
        for (int n = 0; n < keys.size(); n++) {
            Term kind = Term.of(RowKind.of(keys.get(n)).name());
            put(keys.get(n), fields(n).with(kind).with(Measure.BYTES, 10).build());
        }
        store.publish();
        Clause memories = Clause.has(Term.of(RowKind.MEMORY.name()));

        assertThat(store.of(RowKind.EVENT).get(keys)).containsOnlyKeys(keys);
        assertThat(store.find(Clause.EVERYTHING, Order.OLDEST_FIRST, 1, 3))
                .extracting(Row::key)
                .isEqualTo(keys.subList(1, 4));
        assertThat(store.sum(Clause.EVERYTHING, Measure.BYTES)).isEqualTo(50);
        assertThat(store.of(RowKind.MEMORY).find(memories, Order.NEWEST_FIRST, 0, 10))
                .extracting(Row::key)
                .containsExactly("mem_2/1", "mem_1/1");

        store.delete(Clause.atMost(Measure.CREATED, 2));
        assertThat(store.count(Clause.EVERYTHING)).isEqualTo(2);
        store.of(RowKind.MEMORY).delete(memories);
        assertThat(store.get(keys)).containsOnlyKeys("mem_1/standing");
    }

    @Test
    void updatingFieldsKeepsTheBody() {
        store.put(new Row("one", fields(1).build(), "body"));
        store.publish();

        store.updateFields("one", fields -> fields.edit().with(RED).build());

        assertThat(store.get("one")).contains(new Row("one", fields(1).with(RED).build(), "body"));
    }

    @Test
    void rowsAreFoundInEitherOrder() {
        Stream.of(2, -1, 3, 0).forEach(n -> put("row" + n, fields(n).build()));
        store.publish();

        assertThat(store.find(Clause.EVERYTHING, Order.NEWEST_FIRST, 1, 2))
                .extracting(Row::key)
                .containsExactly("row2", "row0");
        assertThat(store.find(Clause.EVERYTHING, Order.OLDEST_FIRST, 0, Integer.MAX_VALUE))
                .extracting(Row::key)
                .containsExactly("row-1", "row0", "row2", "row3");
        assertThat(store.find(Clause.EVERYTHING, Order.OLDEST_FIRST, 4, 2)).isEmpty();
    }

    @Test
    void thousandsOfRowsAreInOrderWhateverOrderTheyWereWrittenIn() {
        int count = 2500;
        IntStream.range(0, count)
                .map(n -> n * 7 % count)
                .forEach(n -> put("row" + n, fields(n).build()));
        store.publish();
        List<String> newestFirst =
                IntStream.range(0, count).mapToObj(n -> "row" + (count - 1 - n)).toList();

        assertThat(store.find(Clause.EVERYTHING, Order.NEWEST_FIRST, 5, 20))
                .extracting(Row::key)
                .isEqualTo(newestFirst.subList(5, 25));
        assertThat(store.find(Clause.EVERYTHING, Order.NEWEST_FIRST, 0, count + 1))
                .extracting(Row::key)
                .isEqualTo(newestFirst);
    }

    @Test
    void pagesOfRowsThatTieNeitherOverlapNorLeaveGaps() {
        List<String> keys = IntStream.range(0, 50).mapToObj(n -> "row" + n).toList();
        keys.forEach(key -> put(key, fields(1).build()));
        store.publish();

        List<String> paged = new ArrayList<>();
        for (int offset = 0; offset < 50; offset += 7) {
            store.find(Clause.EVERYTHING, Order.NEWEST_FIRST, offset, 7).forEach(row -> paged.add(row.key()));
            store.updateFields(
                    keys.get(offset), fields -> fields.edit().with(RED).build());
            store.publish();
        }

        assertThat(paged).containsExactlyInAnyOrderElementsOf(keys);
    }

    @Test
    void aSumCoversTheRowsThatMatch() {
        put("a", fields(1).with(RED).with(Measure.BYTES, 3_000_000_000L).build());
        put("b", fields(2).with(RED).with(Measure.BYTES, 4).build());
        put("c", fields(3).with(RED).build());
        put("d", fields(4).with(Measure.BYTES, 100).build());
        store.publish();

        assertThat(store.sum(Clause.has(RED), Measure.BYTES)).isEqualTo(3_000_000_004L);
        assertThat(store.sum(Clause.has(ROUND), Measure.BYTES)).isZero();
    }

    @Test
    void aScanGivesEachRowOnceAndNoCheckpoint() {
        List<String> keys = IntStream.range(0, 2 * ScannableStore.PAGE + 1)
                .mapToObj(n -> "row" + n)
                .toList();
        store.saveCheckpoint(new Checkpoint("origin", 0, 1));
        keys.forEach(key -> put(key, fields(1).build()));
        store.publish();
        put("row0", fields(2).build());
        store.publish();

        List<Row> scanned = new ArrayList<>();
        store.scan(page -> scanned.addAll(page.values()));

        assertThat(scanned)
                .containsExactlyInAnyOrderElementsOf(store.get(keys).values())
                .hasSameSizeAs(keys);
    }

    @Test
    void aReplyThatWouldFillTheHeapIsRefusedAndAShorterPageIsNot() {
        List<String> keys = IntStream.range(0, 120).mapToObj(n -> "row" + n).toList();
        keys.forEach(key -> store.put(new Row(key, fields(1).build(), "x".repeat(10_000))));
        store.publish();
        Views views = new Views(store, 8 << 20);

        assertThat(views.page(Clause.EVERYTHING, Order.NEWEST_FIRST, new Paging(100, 0)))
                .hasSize(100);
        assertThat(views.hits(keys.subList(0, 100))).extracting(Row::key).hasSameElementsAs(keys.subList(0, 100));
        Stream.<ThrowingCallable>of(
                        () -> views.page(Clause.EVERYTHING, Order.NEWEST_FIRST, new Paging(110, 0)),
                        () -> views.page(Clause.EVERYTHING, Order.OLDEST_FIRST, new Paging(1000, 0)),
                        () -> views.hits(keys))
                .forEach(read -> assertThatThrownBy(read)
                        .isInstanceOf(Refusal.TooLarge.class)
                        .hasMessageContaining("1 MB"));
    }

    @Test
    void largeRowsAreVisitedInTheirPlacesAmongSmallOnes() {
        List<Row> rows = putRows(300, n -> n % 40 < 2 ? 600_000 : 10);
        List<String> keys = rows.stream().map(Row::key).toList();
        List<Row> byKey = new ArrayList<>();

        store.visit(keys, byKey::add);

        assertThat(store.find(Clause.EVERYTHING, Order.OLDEST_FIRST, 1, 280).equals(rows.subList(1, 281)))
                .isTrue();
        assertThat(byKey.size() == rows.size() && byKey.containsAll(rows)).isTrue();
    }

    @Test
    void aPageIsFullAlthoughOneOfItsRowsIsDeletedWhileItIsRead() {
        putRows(8, n -> 600_000);
        List<String> keys = new ArrayList<>();

        store.visit(Clause.EVERYTHING, Order.OLDEST_FIRST, 0, 6, row -> {
            if (keys.isEmpty()) {
                store.delete(new Clause.Within(Measure.CREATED, 4, 4));
            }
            keys.add(row.key());
        });

        assertThat(keys).hasSize(6).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aBatchEndsWithTheRowThatPassesAMegabyte() {
        putRows(5, n -> 400_000);
        Views views = new Views(store);

        RowBatch first = views.batch(Clause.EVERYTHING, 0, 100);
        RowBatch second = views.batch(Clause.EVERYTHING, 3, 100);

        assertThat(List.of(first.rows().size(), second.rows().size())).containsExactly(3, 2);
        assertThat(List.of(first.full(), second.full())).containsExactly(true, false);
    }

    private List<Row> putRows(int count, IntUnaryOperator size) {
        List<Row> rows = IntStream.range(0, count)
                .mapToObj(n -> new Row(
                        "row" + n,
                        IndexedFields.of("t").with(Measure.CREATED, n).build(),
                        "x".repeat(size.applyAsInt(n))))
                .toList();
        rows.forEach(store::put);
        store.publish();
        return rows;
    }
}
