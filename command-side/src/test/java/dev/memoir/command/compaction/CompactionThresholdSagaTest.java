package dev.memoir.command.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.collection.CollectionEvent.CollectionCreated;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.collection.CollectionEvent.CollectionUpdated;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.collection.Fate;
import dev.memoir.api.compaction.CompactAtThreshold;
import dev.memoir.api.compaction.CountArrivals;
import dev.memoir.api.compaction.CountArrivals.Arrivals;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.saga.ScriptedSagaGateway;
import java.time.Duration;
import java.time.Instant;
import org.axonframework.test.saga.SagaTestFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompactionThresholdSagaTest {
    private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");
    private static final Sealed<CollectionProfile> PROFILE = new Sealed<>("key", "data");

    private final SagaTestFixture<CompactionThresholdSaga> fixture =
            new SagaTestFixture<>(CompactionThresholdSaga.class);
    private final ScriptedSagaGateway gateway =
            new ScriptedSagaGateway().on(CompactAtThreshold.class, command -> new Tally(1));

    @BeforeEach
    void wire() {
        fixture.registerResource(gateway);
    }

    @ParameterizedTest
    @CsvSource({"4, false, 0", "5, false, 1", "9, true, 0"})
    void itAsksForAJobAtTheThresholdUnlessOneIsRunning(long count, boolean busy, int jobs) {
        gateway.on(CountArrivals.class, query -> new Arrivals(count, "cjob_last", busy));

        fixture.givenAPublished(created(false))
                .whenPublishingA(new CollectionUpdated("tenant_a", "col_a", 2, START, rules(true), PROFILE))
                .expectActiveSagas(1);

        assertThat(gateway.sent(CompactAtThreshold.class))
                .hasSize(jobs)
                .allMatch(command -> command.lastJob().equals("cjob_last"));
    }

    @Test
    void timeAloneStartsNoJob() {
        fixture.givenAPublished(created(true))
                .whenTimeElapses(Duration.ofDays(30))
                .expectActiveSagas(1)
                .expectNoScheduledDeadlines();

        assertThat(gateway.sent()).isEmpty();
    }

    @Test
    void itEndsWhenCompactionIsSwitchedOff() {
        fixture.givenAPublished(created(true))
                .whenPublishingA(new CollectionUpdated("tenant_a", "col_a", 2, START, rules(false), PROFILE))
                .expectActiveSagas(0);
    }

    @Test
    void itEndsWithItsCollection() {
        fixture.givenAPublished(created(true))
                .whenPublishingA(new CollectionDeleted("tenant_a", "col_a", 2, START, Fate.UNASSIGNED, null))
                .expectActiveSagas(0);
    }

    private static CollectionCreated created(boolean enabled) {
        return new CollectionCreated("tenant_a", "col_a", 1, START, rules(enabled), PROFILE);
    }

    private static CollectionRules rules(boolean enabled) {
        return new CollectionRules(enabled, new CompactionConfig(CompactionConfig.Strategy.DEDUPLICATE, 5), null);
    }
}
