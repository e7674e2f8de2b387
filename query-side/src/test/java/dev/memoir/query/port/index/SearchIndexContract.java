package dev.memoir.query.port.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.memoir.query.port.store.Checkpoint;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.ReadStoreContract;
import dev.memoir.query.port.store.ScannableStore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.util.VectorUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public abstract class SearchIndexContract extends ReadStoreContract<SearchIndex> {

    private static final int DIMENSION = 384;
    private static final int CAT = 1;
    private static final int DOG = -2;
    private static final IndexEntry.TextToEmbed TEXT = new IndexEntry.TextToEmbed("mem_1", "Zoë \0 烤鸭", true);

    @Override
    protected void put(String key, IndexedFields fields) {
        store.put(new IndexEntry(key, fields, Map.of(CAT, 100), List.of(axis(0)), null));
    }

    private static float[] axis(int which) {
        float[] vector = new float[DIMENSION];
        vector[which] = 1;
        return vector;
    }

    private List<IndexHit> search(Clause clause, IndexQuery query, int depth) {
        store.publish();
        try (IndexScope scope = store.open(clause, Set.of())) {
            return scope.candidates(query, depth);
        }
    }

    @Test
    void candidatesAreTheUnionOfBothSearchesAndCarryBothScores() {
        store.put(new IndexEntry(
                "near", fields(1).with(Measure.SPEAKER, 9).build(), Map.of(CAT, 10), List.of(axis(0)), null));
        store.put(new IndexEntry("wordy", fields(2).build(), Map.of(CAT, 100, DOG, 1000), List.of(axis(1)), null));
        store.put(new IndexEntry("neither", fields(3).build(), Map.of(CAT, 20), List.of(axis(2)), null));

        Map<String, IndexHit> hits =
                search(Clause.EVERYTHING, new IndexQuery(axis(0), Map.of(CAT, 0.5, DOG, 2.0)), 1).stream()
                        .collect(Collectors.toMap(IndexHit::key, hit -> hit));

        assertThat(hits).containsOnlyKeys("near", "wordy");
        assertThat(hits.get("near").cosine()).isCloseTo(1, within(1e-5));
        assertThat(hits.get("near").keywords()).isEqualTo(5);
        assertThat(hits.get("near").measure(Measure.SPEAKER)).isEqualTo(9);
        assertThat(hits.get("wordy").cosine()).isCloseTo(0, within(1e-5));
        assertThat(hits.get("wordy").keywords()).isEqualTo(2050);
    }

    @Test
    void theFilterAppliesInsideTheSearch() {
        IntStream.range(0, 300).forEach(n -> put("near" + n, fields(n).build()));
        store.put(new IndexEntry("far", fields(0).with(RED).build(), Map.of(), List.of(axis(5)), null));

        assertThat(search(Clause.has(RED), new IndexQuery(axis(0), Map.of(CAT, 1.0)), 3))
                .extracting(IndexHit::key)
                .containsExactly("far");
    }

    @Test
    void anEntryScoresAsItsBestPassageAndIsFoundOnce() {
        store.put(new IndexEntry("long", fields(1).build(), Map.of(), List.of(axis(1), axis(0), axis(2)), null));

        assertThat(search(Clause.EVERYTHING, new IndexQuery(axis(0), Map.of()), 5))
                .singleElement()
                .satisfies(hit -> assertThat(hit.cosine()).isCloseTo(1, within(1e-5)));
    }

    @Test
    void aNarrowerSearchStaysWithinBothTheScopeAndItsOwnClause() {
        put("both", fields(1).with(RED).with(ROUND).build());
        put("red", fields(2).with(RED).build());
        store.publish();
        put("round", fields(3).with(ROUND).build());
        put("also red", fields(4).with(RED).build());
        store.publish();

        try (IndexScope scope = store.open(Clause.has(RED), Set.of())) {
            assertThat(scope.candidatesAmong(Clause.has(ROUND), new IndexQuery(axis(0), Map.of(CAT, 1.0)), 9))
                    .extracting(IndexHit::key, IndexHit::keywords)
                    .containsExactly(tuple("both", 100.0));
        }
    }

    @Test
    void theFirstVectorsOfSomeEntriesCanBeRead() {
        store.put(new IndexEntry("a", fields(1).with(RED).build(), Map.of(), List.of(axis(0), axis(1)), null));
        store.put(new IndexEntry("b", fields(2).with(RED).build(), Map.of(), List.of(axis(2)), null));
        store.put(new IndexEntry("c", fields(3).build(), Map.of(), List.of(axis(3)), null));
        store.put(new IndexEntry("late", fields(4).with(RED).build(), Map.of(), List.of(), TEXT));
        store.publish();

        try (IndexScope scope = store.open(Clause.EVERYTHING, Set.of())) {
            assertThat(scope.firstVectors(Clause.has(RED), 9)).containsExactlyInAnyOrder(axis(0), axis(2));
            assertThat(scope.firstVectors(Clause.not(Clause.has(IndexEntry.AWAITING)), 2))
                    .hasSize(2);
        }
    }

    @Test
    void theTurnsAroundAHitAreInOrderOfOccurrenceThenOfStoringAndCanBeScored() {
        long[][] occurredAndCreated = {{1, 9}, {2, 1}, {2, 2}, {2, 3}, {2, 4}, {3, 0}, {4, 5}};
        for (int turn : new int[] {4, 0, 6, 2, 5, 1, 3}) {
            IndexedFields.Builder fields = fields(occurredAndCreated[turn][1])
                    .with(Measure.OCCURRED, occurredAndCreated[turn][0])
                    .with(Measure.THREAD, 7);
            store.put(new IndexEntry(
                    "t" + turn,
                    (turn == 3 ? fields.with(RED) : fields).build(),
                    Map.of(turn + 10, 5),
                    List.of(axis(turn)),
                    null));
            store.publish();
        }
        put("other", fields(2).with(Measure.OCCURRED, 2).with(Measure.THREAD, 8).build());
        store.publish();

        try (IndexScope scope = store.open(Clause.not(Clause.has(RED)), Set.of())) {
            List<IndexHit> anchors = scope.candidates(new IndexQuery(null, Map.of(12, 1.0, 16, 1.0)), 9).stream()
                    .sorted(Comparator.comparing(IndexHit::key))
                    .toList();

            assertThat(scope.around(anchors, 2))
                    .containsExactly(List.of("t0", "t1", "t2", "t4", "t5"), List.of("t4", "t5", "t6"));
            assertThat(scope.score(Set.of("t5"), new IndexQuery(axis(5), Map.of(15, 2.0))))
                    .singleElement()
                    .satisfies(hit -> assertThat(hit.cosine() + hit.keywords()).isCloseTo(11, within(1e-5)));
            assertThat(scope.score(Set.of(), new IndexQuery(axis(5), Map.of()))).isEmpty();
        }
    }

    @Test
    void aScopeMayAskForAnyOfSeveralWords() {
        int bird = -7;
        store.put(new IndexEntry("a", fields(1).build(), Map.of(CAT, 1, DOG, 1, bird, 1), List.of(axis(0)), null));
        store.put(new IndexEntry("b", fields(2).build(), Map.of(CAT, 1, bird, 1), List.of(axis(0)), null));
        store.put(new IndexEntry("c", fields(3).build(), Map.of(DOG, 1, bird, 1), List.of(axis(0)), null));
        store.put(new IndexEntry("d", fields(4).build(), Map.of(CAT, 1), List.of(axis(0)), null));
        store.publish();

        try (IndexScope scope = store.openWithAnyOfEach(Clause.EVERYTHING, List.of(Set.of(DOG, bird), Set.of(CAT)))) {
            assertThat(scope.size()).isEqualTo(2);
            assertThat(scope.candidates(new IndexQuery(null, Map.of(bird, 1.0)), 5))
                    .extracting(IndexHit::key)
                    .containsExactlyInAnyOrder("a", "b");
        }
    }

    @Test
    void countsStayWithinTheScope() {
        store.put(new IndexEntry("a", fields(1).build(), Map.of(CAT, 1, DOG, 1), List.of(axis(0)), null));
        store.put(new IndexEntry("b", fields(2).build(), Map.of(CAT, 1), List.of(axis(0)), null));
        store.put(new IndexEntry(
                "c", IndexedFields.of("tenant_b").build(), Map.of(CAT, 1, DOG, 1), List.of(axis(0)), null));
        store.publish();

        try (IndexScope scope = store.open(Clause.inTenant("tenant_a"), Set.of());
                IndexScope both = store.open(Clause.inTenant("tenant_a"), Set.of(CAT, DOG))) {
            assertThat(scope.size()).isEqualTo(2);
            assertThat(scope.frequencies(Set.of(CAT, DOG, 3))).isEqualTo(Map.of(CAT, 2L, DOG, 1L, 3, 0L));
            assertThat(both.size()).isOne();
            assertThat(both.candidates(new IndexQuery(null, Map.of(CAT, 1.0)), 5))
                    .extracting(IndexHit::key)
                    .containsExactly("a");
        }
    }

    @Test
    void ofEntriesThatTieByWordsTheNewestAreTaken() {
        List<Integer> order = IntStream.range(0, 60).boxed().collect(Collectors.toList());
        Collections.shuffle(order, new Random(3));
        order.forEach(n -> put("entry" + n, fields(1_800_000_000_000_000L + n).build()));

        assertThat(search(Clause.EVERYTHING, new IndexQuery(null, Map.of(CAT, 1.0)), 3))
                .extracting(IndexHit::key)
                .containsExactlyInAnyOrder("entry59", "entry58", "entry57");
    }

    @Test
    void anEntryThatAwaitsItsVectorsIsFoundByWordsAndRememberedThroughARestart() {
        IndexEntry waiting = new IndexEntry("late", fields(5).build(), Map.of(CAT, 7), List.of(), TEXT);
        store.put(waiting);
        store.put(new IndexEntry("later", fields(6).build(), Map.of(), List.of(), TEXT));
        put("done", fields(1).with(RED).build());
        store.publish();
        store.close();
        store = open();

        assertThat(store.awaitingVectors(Clause.EVERYTHING, 1)).containsExactly(waiting);
        assertThat(store.awaitingVectors(Clause.atLeast(Measure.FROM, 6), 9))
                .extracting(IndexEntry::key)
                .containsExactly("later");
        assertThat(search(Clause.not(Clause.has(RED)), new IndexQuery(axis(0), Map.of(CAT, 1.0)), 5))
                .singleElement()
                .satisfies(hit -> assertThat(hit.cosine()).isNaN());
    }

    @Test
    void attachingAndUpdatingFieldsKeepEachOthersWork() {
        store.put(new IndexEntry("late", fields(5).build(), Map.of(CAT, 7), List.of(), TEXT));

        store.updateFields("late", fields -> fields.edit().with(RED).build());
        assertThat(store.attach(Map.of("late", List.of(axis(0)), "missing", List.of(axis(0)))))
                .containsExactly("late");
        store.publish();
        store.updateFields("late", fields -> fields.edit().with(ROUND).build());

        assertThat(search(Clause.all(Clause.has(RED), Clause.has(ROUND)), new IndexQuery(axis(0), Map.of(CAT, 1.0)), 5))
                .singleElement()
                .satisfies(hit -> assertThat(hit.cosine() + hit.keywords()).isCloseTo(8, within(1e-5)));
        assertThat(store.count(Clause.has(IndexEntry.AWAITING))).isZero();
        assertThat(store.count(Clause.EVERYTHING)).isOne();
    }

    @Test
    void aLargeScopeFindsNearlyAllOfTheNearest() {
        Random random = new Random(11);
        float[] common = randomNear(new float[DIMENSION], 1, random);
        List<float[]> topics =
                Stream.generate(() -> randomNear(common, 1, random)).limit(40).toList();
        List<float[]> vectors = IntStream.range(0, 8000)
                .mapToObj(n -> randomNear(topics.get(n % 40), 1, random))
                .toList();
        IntStream.range(0, vectors.size())
                .forEach(n ->
                        store.put(new IndexEntry("" + n, fields(n).build(), Map.of(), List.of(vectors.get(n)), null)));

        long found = 0;
        for (float[] topic : topics.subList(0, 10)) {
            float[] query = randomNear(topic, 1, random);
            Set<String> keys = search(Clause.EVERYTHING, new IndexQuery(query, Map.of()), 100).stream()
                    .map(IndexHit::key)
                    .collect(Collectors.toSet());
            found += IntStream.range(0, vectors.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(n -> -VectorUtil.dotProduct(query, vectors.get(n))))
                    .limit(10)
                    .filter(n -> keys.contains("" + n))
                    .count();
        }

        assertThat(found).isGreaterThanOrEqualTo(95);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, DIMENSION, 1000, 4096})
    void suppliedVectorsOfAnyDimensionAreFoundReplacedAndDeleted(int dimension) {
        float[] first = new float[dimension];
        float[] last = new float[dimension];
        first[0] = 1;
        last[dimension - 1] = 1;
        Supplier<List<IndexHit>> nearest = () -> store.nearestSupplied(Clause.has(RED), last, 5);
        assertThat(nearest.get()).isEmpty();

        put("own", fields(1).build());
        store.putSupplied("other", fields(2).build(), new float[] {1});
        store.putSupplied("a", fields(3).with(RED).with(ROUND).build(), first);
        store.putSupplied("b", fields(4).with(RED).build(), first);
        store.publish();
        store.putSupplied("b", fields(4).with(RED).build(), last);
        Checkpoint start = new Checkpoint("log", 0, -1);
        store.saveCheckpoint(start);
        store.putSupplied("c", fields(5).with(RED).with(ROUND).build(), first);
        store.advance(start, 9);
        store.close();
        store = open();

        assertThat(nearest.get().stream()
                        .collect(Collectors.toMap(IndexHit::key, hit -> Math.round(hit.cosine() * 1e4))))
                .isEqualTo(Map.of("a", 0L, "b", 10_000L, "c", 0L));
        store.delete(Clause.has(ROUND));
        store.publish();
        assertThat(nearest.get()).extracting(IndexHit::key).containsExactly("b");
        store.clear();
        assertThat(nearest.get()).isEmpty();
    }

    private static float[] randomNear(float[] centre, double distance, Random random) {
        float[] vector = centre.clone();
        for (int i = 0; i < DIMENSION; i++) {
            vector[i] += (float) (random.nextGaussian() * distance / Math.sqrt(DIMENSION));
        }
        return VectorUtil.l2normalize(vector);
    }

    @Test
    void aScanGivesEachEntryOnceWithAllThatItHolds() {
        store.saveCheckpoint(new Checkpoint("origin", 0, 1));
        IntStream.range(0, 2 * ScannableStore.PAGE)
                .forEach(n -> put("entry" + n, fields(n).build()));
        IndexEntry whole = new IndexEntry(
                "whole", fields(1).with(RED).build(), Map.of(CAT, 3, DOG, 7), List.of(axis(1), axis(2)), null);
        IndexEntry late = new IndexEntry("late", fields(2).build(), Map.of(CAT, 1), List.of(), TEXT);
        store.put(whole);
        store.put(late);
        store.putSupplied("supplied", fields(3).build(), axis(3));
        store.publish();

        List<String> scanned = new ArrayList<>();
        store.scan(page -> scanned.addAll(page.keySet()));

        assertThat(scanned)
                .hasSize(2 * ScannableStore.PAGE + 3)
                .doesNotHaveDuplicates()
                .contains("supplied");
        assertThat(store.get(List.of("whole", "late", "missing")))
                .usingRecursiveComparison()
                .isEqualTo(Map.of("whole", whole, "late", late));
    }
}
