package dev.memoir.command.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.agent.AgentEvent.AgentDeleted;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.collection.Fate;
import dev.memoir.api.erasure.Erase;
import dev.memoir.api.erasure.ErasureCandidate;
import dev.memoir.api.erasure.ErasureCandidatePage;
import dev.memoir.api.erasure.FindOldDeletes;
import dev.memoir.api.erasure.ScrubReadStores;
import dev.memoir.api.keyvalue.EntryEvent.EntryDeleted;
import dev.memoir.api.memory.MemoryEvent.MemoryDeleted;
import dev.memoir.api.message.Event;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.saga.ScriptedSagaGateway;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.axonframework.test.saga.SagaTestFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RetentionSagaTest {
    private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Duration WINDOW = Duration.ofDays(30);
    private static final Caller SAGA = Caller.saga("tenant_a", "retention");
    private static final MemoryDeleted DELETED = new MemoryDeleted("tenant_a", "mem_a", 2, START);

    private final SagaTestFixture<RetentionSaga> fixture = new SagaTestFixture<>(RetentionSaga.class);
    private final Deque<List<ErasureCandidate>> pages = new ArrayDeque<>();
    private final List<Instant> sweptUpTo = new ArrayList<>();
    private int scrubs;
    private boolean vaultScrubbed = true;
    private final ScriptedSagaGateway gateway = new ScriptedSagaGateway()
            .on(FindOldDeletes.class, query -> {
                sweptUpTo.add(query.upTo());
                return new ErasureCandidatePage(pages.isEmpty() ? List.of() : pages.remove());
            })
            .on(Erase.class, command -> new Tally(command.things().size()))
            .on(ScrubReadStores.class, query -> {
                scrubs++;
                return new ScrubReadStores.Outcome(true);
            });

    @BeforeEach
    void wire() {
        fixture.registerResource(gateway);
        fixture.registerResource(new RetentionSaga.Settings(WINDOW, HOUR));
        fixture.registerResource(new FileScrubber(() -> 7, () -> vaultScrubbed));
        fixture.registerResource((InstantSource) fixture::currentTime);
        fixture.givenCurrentTime(START);
    }

    @ParameterizedTest
    @MethodSource("deletions")
    void anyDeletionStartsTheTenantsSweep(Event deletion) {
        fixture.givenNoPriorActivity()
                .whenPublishingA(deletion)
                .expectAssociationWith("tenant", "tenant_a")
                .expectScheduledDeadlineWithName(HOUR, RetentionSaga.SWEEP);
    }

    @Test
    void aTenantHasOneSweepHoweverMuchItDeletes() {
        fixture.givenAPublished(DELETED)
                .andThenAPublished(new MemoryDeleted("tenant_a", "mem_b", 2, START))
                .whenTimeElapses(HOUR)
                .expectActiveSagas(1)
                .expectScheduledDeadlineWithName(HOUR, RetentionSaga.SWEEP);

        assertThat(sweptUpTo).containsExactly(START.plus(HOUR).minus(WINDOW));
        assertThat(gateway.sent()).isEmpty();
        assertThat(scrubs).isZero();
    }

    @Test
    void aSweepErasesEachPageAndThenScrubsOnce() {
        pages.addAll(List.of(page("mem_a"), page("mem_b")));

        fixture.givenAPublished(DELETED)
                .whenTimeElapses(HOUR.multipliedBy(2))
                .expectScheduledDeadlineWithName(HOUR, RetentionSaga.SWEEP);

        assertThat(gateway.sent()).containsExactly(new Erase(SAGA, page("mem_a")), new Erase(SAGA, page("mem_b")));
        assertThat(scrubs).isOne();
    }

    @Test
    void aScrubThatCouldNotFinishIsTriedAgain() {
        pages.add(page("mem_a"));
        vaultScrubbed = false;

        fixture.givenAPublished(DELETED)
                .whenTimeElapses(HOUR)
                .expectScheduledDeadlineWithName(FileScrubber.PAUSE, RetentionSaga.SCRUB)
                .expectNoScheduledDeadlineWithName(HOUR, RetentionSaga.SWEEP);
    }

    @Test
    void aPageThatWasRestoredMeanwhileWaitsForTheNextSweep() {
        pages.add(page("mem_a"));
        gateway.on(Erase.class, command -> new Tally(0));

        fixture.givenAPublished(DELETED)
                .whenTimeElapses(HOUR)
                .expectScheduledDeadlineWithName(HOUR, RetentionSaga.SWEEP);

        assertThat(sweptUpTo).hasSize(1);
        assertThat(scrubs).isZero();
    }

    static List<Event> deletions() {
        return List.of(
                DELETED,
                new EntryDeleted("tenant_a", "entry_a", 2, START, "agent_a"),
                new AgentDeleted("tenant_a", "agent_a", 2, START),
                new CollectionDeleted("tenant_a", "col_a", 2, START, Fate.UNASSIGNED, null));
    }

    private static List<ErasureCandidate> page(String memory) {
        return List.of(new ErasureCandidate(ErasureCandidate.Kind.MEMORY, memory, 2L));
    }
}
