package dev.memoir.command.extraction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.compaction.JobFailure;
import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.extraction.ExtractionProgress;
import dev.memoir.api.memory.Extractor;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.sealing.Sealed;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.axonframework.test.saga.SagaTestFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ExtractionSagaTest {

    private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");

    private final SagaTestFixture<ExtractionSaga> fixture = new SagaTestFixture<>(ExtractionSaga.class);
    private final Deque<String> waiting = new ArrayDeque<>(List.of("first", "second"));
    private final List<String> ended = new ArrayList<>();
    private Predicate<String> unavailable = job -> false;
    private boolean hadRoom;

    @BeforeEach
    void wire() {
        fixture.registerResource(new ExtractionSteps() {
            @Override
            public boolean step(Caller caller, String run, boolean oneJob) {
                if (unavailable.test(waiting.element())) {
                    throw new Refusal.Unavailable("down");
                }
                ended.add(waiting.remove() + (oneJob ? " alone" : ""));
                return hadRoom;
            }

            @Override
            public boolean hasWork(String run) {
                return !waiting.isEmpty();
            }

            @Override
            public void failFirstJob(Caller caller, String run, JobFailure cause) {
                ended.add(waiting.remove() + " " + cause);
            }
        });
        fixture.givenCurrentTime(START);
    }

    @Test
    void aJobThatJoinsARunStartsNoSecondSagaAndNoSecondStep() {
        fixture.givenAPublished(requested("first"))
                .whenPublishingA(requested("second"))
                .expectActiveSagas(1);

        fixture.whenTimeElapses(Duration.ofSeconds(1)).expectActiveSagas(0).expectNoScheduledDeadlines();
        assertThat(ended).containsExactly("first", "second");
    }

    @Test
    void aFullStepIsFollowedByTheNextAtOnce() {
        fixture.givenAPublished(requested("first")).whenTimeElapses(Duration.ofMillis(100));

        assertThat(ended).containsExactly("first", "second");
    }

    @Test
    void aJobThatArrivedDuringAShortStepWaitsAMomentForOthers() {
        hadRoom = true;

        fixture.givenAPublished(requested("first")).whenTimeElapses(Duration.ofMillis(100));
        assertThat(ended).containsExactly("first");

        fixture.whenTimeElapses(Duration.ofMillis(250)).expectActiveSagas(0);
        assertThat(ended).containsExactly("first", "second");
    }

    @Test
    void itWaitsOutAnOutageAndThenTriesOneJobAlone() {
        AtomicInteger tries = new AtomicInteger();
        unavailable = job -> tries.incrementAndGet() <= 6;

        fixture.givenAPublished(requested("first"))
                .whenTimeElapses(Duration.ofMinutes(2))
                .expectActiveSagas(0);

        assertThat(ended).containsExactly("first alone", "second");
    }

    @Test
    void aJobThatKeepsFailingEndsAndTheNextRuns() {
        unavailable = "first"::equals;

        fixture.givenAPublished(requested("first"))
                .whenTimeElapses(Duration.ofMinutes(5))
                .expectActiveSagas(0);

        assertThat(ended).containsExactly("first UNAVAILABLE", "second");
    }

    private static ExtractionEvent.ExtractionRequested requested(String job) {
        return new ExtractionEvent.ExtractionRequested(
                "tenant_a",
                job,
                START,
                null,
                "first",
                List.of("mem_a"),
                ExtractionProgress.pending(Extractor.BUILTIN),
                new Sealed<>("xqueue_a", "data"));
    }
}
