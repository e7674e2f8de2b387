package dev.memoir.command.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.compaction.AdvanceCompaction;
import dev.memoir.api.compaction.CompactionEvent.CompactionRequested;
import dev.memoir.api.compaction.EndCompaction;
import dev.memoir.api.compaction.FindWindow;
import dev.memoir.api.compaction.JobFailure;
import dev.memoir.api.compaction.JobState;
import dev.memoir.api.compaction.ResumeCompaction;
import dev.memoir.api.compaction.Window;
import dev.memoir.api.status.AwaitVisible;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.saga.ScriptedSagaGateway;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.test.saga.SagaTestFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CompactionSagaTest {
    private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");
    private static final Caller SAGA = Caller.saga("tenant_a", "compaction");

    private final SagaTestFixture<CompactionSaga> fixture = new SagaTestFixture<>(CompactionSaga.class);
    private JobState job = JobState.requested("col_a", CompactionConfig.Strategy.DEDUPLICATE, START);
    private final CompactionRequested requested = new CompactionRequested("tenant_a", "cjob_a", START, job);
    private final ScriptedSagaGateway gateway = new ScriptedSagaGateway()
            .on(ResumeCompaction.class, command -> job)
            .on(
                    FindWindow.class,
                    query -> new Window(List.of(), query.cursor() == Window.FIRST ? 7 : Window.END, false, 0))
            .on(EndCompaction.class, command -> new Tally(1))
            .on(AdvanceCompaction.class, command -> {
                job = job.advanced(command.next(), command.seen(), START);
                return new AdvanceCompaction.Made(List.of());
            });

    @BeforeEach
    void wire() {
        fixture.registerResource(gateway);
        fixture.registerResource(new CompactionStepRunner(gateway, null));
        fixture.registerResource((InstantSource) fixture::currentTime);
        fixture.givenCurrentTime(START);
    }

    @Test
    void itWorksThroughEachWindowAndThenEndsTheJob() {
        fixture.givenAPublished(requested)
                .whenTimeElapses(Duration.ofSeconds(1))
                .expectActiveSagas(0)
                .expectNoScheduledDeadlines();

        assertThat(gateway.sent(AdvanceCompaction.class))
                .extracting(AdvanceCompaction::from)
                .containsExactly(Window.FIRST, 7L);
        assertThat(gateway.sent(EndCompaction.class)).containsExactly(new EndCompaction(SAGA, "cjob_a", null));
    }

    @Test
    void itWaitsOutAnOutageOfAMinute() {
        gateway.on(
                AwaitVisible.class,
                query -> new AwaitVisible.Outcome(fixture.currentTime().isAfter(START.plusSeconds(60))));

        fixture.givenAPublished(requested)
                .whenTimeElapses(Duration.ofMinutes(2))
                .expectActiveSagas(0);

        assertThat(gateway.sent(EndCompaction.class)).containsExactly(new EndCompaction(SAGA, "cjob_a", null));
    }

    @Test
    void itFailsTheJobWhenAnOutageLasts() {
        gateway.on(AwaitVisible.class, query -> new AwaitVisible.Outcome(false));

        fixture.givenAPublished(requested)
                .whenTimeElapses(Duration.ofMinutes(5))
                .expectActiveSagas(0)
                .expectNoScheduledDeadlines();

        assertThat(gateway.sent(AdvanceCompaction.class)).isEmpty();
        assertThat(gateway.sent(EndCompaction.class))
                .containsExactly(new EndCompaction(SAGA, "cjob_a", JobFailure.UNAVAILABLE));
    }

    @Test
    void itLeavesAJobAloneThatHasEnded() {
        job = job.ended(JobFailure.COLLECTION_DELETED, START);

        fixture.givenAPublished(requested)
                .whenTimeElapses(Duration.ofSeconds(1))
                .expectActiveSagas(0);

        assertThat(gateway.sent()).containsExactly(new ResumeCompaction(SAGA, "cjob_a"));
    }
}
