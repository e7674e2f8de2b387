package dev.memoir.query.port.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.value.Micros;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every adapter of every read store must do. */
public abstract class ReadStoreContract<S extends ReadStore> {

    protected static final Term RED = Term.of("red");
    protected static final Term ROUND = Term.of("round");
    private static final Term AGE = Term.of("age");
    private static final Term HEIGHT = Term.of("height");

    protected S store;

    /** Opens this test's store: empty the first time, and with what was left in it after that. */
    protected abstract S open();

    protected abstract void put(String key, IndexedFields fields);

    @BeforeEach
    void openStore() {
        store = open();
    }

    @AfterEach
    void closeStore() {
        store.close();
    }

    protected static IndexedFields.Builder fields(long created) {
        return IndexedFields.of("tenant_a").with(Measure.CREATED, created).with(Measure.FROM, created);
    }

    @Test
    void anEmptyStoreAnswersEveryFormOfClause() {
        assertThat(store.count(Clause.any(
                        Clause.has(RED),
                        Clause.atLeast(Measure.UNTIL, 0),
                        new Clause.Compares(AGE, 0, 1),
                        Clause.not(Clause.inTenant("tenant_a")))))
                .isZero();
        assertThat(store.checkpoints()).isEmpty();
    }

    @Test
    void randomClausesSelectWhatTheirDefinitionSays() {
        Random random = new Random(7);
        RandomClauses clauses = new RandomClauses(random);
        List<IndexedFields> rows = Stream.generate(clauses::fields).limit(300).toList();
        for (int i = 0; i < rows.size(); i++) {
            put("row" + i, rows.get(i));
            if (i % 70 == 0) {
                store.publish();
            }
        }
        store.publish();

        for (int i = 0; i < 200; i++) {
            Clause clause = clauses.clause(3);
            assertThat(store.count(clause))
                    .as("%s", clause)
                    .isEqualTo(rows.stream()
                            .filter(row -> Clauses.hold(clause, row))
                            .count());
        }
    }

    @Test
    void whatWasPrefetchedGivesWayToLaterWrites() {
        Stream.of("changed", "replaced", "deleted")
                .forEach(key -> put(key, fields(1).with(Term.of(key)).build()));
        store.publish();
        store.prefetch(() -> Set.of("changed", "replaced", "deleted", "added", "absent"));

        store.updateFields("changed", fields -> fields.edit().with(AGE).build());
        put("replaced", fields(2).with(AGE).build());
        put("added", fields(2).with(AGE).build());
        store.publish();
        Stream.of("changed", "replaced", "added", "absent")
                .forEach(key -> store.updateFields(
                        key, fields -> fields.edit().with(HEIGHT).build()));
        store.delete(Clause.has(Term.of("deleted")));
        store.updateFields("deleted", fields -> fields.edit().with(HEIGHT).build());
        store.publish();

        assertThat(store.count(Clause.all(Clause.has(AGE), Clause.has(HEIGHT)))).isEqualTo(3);
        assertThat(store.count(Clause.EVERYTHING)).isEqualTo(3);
    }

    @Test
    void aRangeNeedsOneQuantityOfItsOwnNameInsideIt() {
        put(
                "straddles",
                fields(1)
                        .with(new Quantity(AGE, 5))
                        .with(new Quantity(AGE, 50))
                        .with(new Quantity(HEIGHT, 20))
                        .build());
        put("inside", fields(2).with(new Quantity(AGE, 20)).build());
        store.publish();

        assertThat(store.count(new Clause.Compares(AGE, 10, 30))).isOne();
    }

    @Test
    void quantitiesAreComparedToTheLastBit() {
        List<Double> values = new Random(5)
                .doubles(20)
                .map(each -> (each - 0.5) * 1e9)
                .sorted()
                .boxed()
                .toList();
        values.forEach(value ->
                put("" + value, fields(1).with(new Quantity(AGE, value)).build()));
        store.publish();

        for (int i = 0; i < values.size(); i++) {
            double value = values.get(i);
            assertThat(store.count(new Clause.Compares(AGE, value, value))).isOne();
            assertThat(store.count(new Clause.Compares(AGE, Double.NEGATIVE_INFINITY, Math.nextDown(value))))
                    .isEqualTo(i);
            assertThat(store.count(new Clause.Compares(AGE, Math.nextUp(value), Double.POSITIVE_INFINITY)))
                    .isEqualTo(19 - i);
        }
    }

    @Test
    void timesAreComparedToTheMicrosecond() {
        long time = Micros.of(Instant.parse("2026-03-01T10:30:00.000001Z"));
        put("one", fields(time).build());
        store.publish();

        assertThat(store.count(Clause.atLeast(Measure.CREATED, time))).isOne();
        assertThat(store.count(Clause.atLeast(Measure.CREATED, time + 1))).isZero();
        assertThat(store.count(Clause.atMost(Measure.CREATED, time - 1))).isZero();
    }

    @Test
    void aClauseMayNameThousandsOfTerms() {
        put("one", fields(1).with(Term.of("4321")).build());
        store.publish();

        assertThat(store.count(Clause.hasAny(IntStream.range(0, 5000).mapToObj(n -> Term.of("" + n)))))
                .isOne();
    }

    @Test
    void aSecondPutReplacesTheFirst() {
        put("one", fields(1).with(RED).with(Measure.UNTIL, 5).build());
        store.publish();
        put("one", fields(1).with(ROUND).build());
        store.publish();

        assertThat(store.count(Clause.EVERYTHING)).isOne();
        assertThat(store.count(Clause.any(Clause.has(RED), Clause.atLeast(Measure.UNTIL, 0))))
                .isZero();
    }

    @Test
    void updatingFieldsReachesUnpublishedRowsAndIgnoresMissingOnes() {
        put("old", fields(1).with(RED).build());
        store.publish();
        put("new", fields(2).with(RED).build());

        for (String key : List.of("old", "new", "missing")) {
            store.updateFields(key, fields -> fields.edit().without(RED).build());
            store.updateFields(key, fields -> fields.edit().with(ROUND).build());
        }
        store.publish();

        assertThat(store.count(Clause.EVERYTHING)).isEqualTo(2);
        assertThat(store.count(Clause.all(Clause.has(ROUND), Clause.not(Clause.has(RED)))))
                .isEqualTo(2);
    }

    @Test
    void deletingTakesEarlierWritesAndSparesLaterOnes() {
        put("published", fields(1).with(RED).build());
        put("other", fields(2).with(ROUND).build());
        store.publish();
        put("unpublished", fields(3).with(RED).build());

        store.delete(Clause.has(RED));
        store.updateFields("unpublished", fields -> fields);
        put("later", fields(4).with(RED).build());
        store.publish();

        assertThat(store.count(Clause.EVERYTHING)).isEqualTo(2);
        assertThat(store.count(Clause.all(Clause.has(RED), Clause.atLeast(Measure.CREATED, 4))))
                .isOne();
    }

    @Test
    void advancingPublishesAndLastsThroughARestart() {
        Checkpoint start = new Checkpoint("some log/1", 0, -1);
        store.saveCheckpoint(start);
        put("one", fields(1).build());

        assertThat(store.advance(start, 41)).isTrue();
        assertThat(store.count(Clause.EVERYTHING)).isOne();

        store.close();
        store = open();
        assertThat(store.checkpoints()).containsExactly(start.at(41));
        assertThat(store.count(Clause.EVERYTHING)).isOne();
    }

    @Test
    void eachSegmentHasItsOwnCheckpoint() {
        store.saveCheckpoint(new Checkpoint("log", 0, 5));
        store.saveCheckpoint(new Checkpoint("log", 1, 7));
        store.saveCheckpoint(new Checkpoint("log", 2, 9));
        store.advance(new Checkpoint("log", 1, 7), 8);
        store.deleteCheckpoint(2);

        assertThat(store.checkpoints())
                .containsExactlyInAnyOrder(new Checkpoint("log", 0, 5), new Checkpoint("log", 1, 8));
    }

    @Test
    void aStoreThatWasEmptiedRefusesToAdvance() {
        Checkpoint reached = new Checkpoint("log", 0, 5);
        store.saveCheckpoint(reached);
        put("one", fields(1).build());
        store.publish();

        store.clear();

        assertThat(store.advance(reached, 6)).isFalse();
        assertThat(store.checkpoints()).isEmpty();
        assertThat(store.count(Clause.EVERYTHING)).isZero();
    }
}
