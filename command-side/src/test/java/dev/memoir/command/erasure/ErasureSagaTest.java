package dev.memoir.command.erasure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.erasure.CompleteErasure;
import dev.memoir.api.erasure.Erase;
import dev.memoir.api.erasure.ErasureCandidate;
import dev.memoir.api.erasure.ErasureCandidatePage;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.FindTargeted;
import dev.memoir.api.erasure.ScrubReadStores;
import dev.memoir.api.erasure.Target;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.status.AwaitVisible;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.saga.ScriptedSagaGateway;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.axonframework.test.saga.SagaTestFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErasureSagaTest {
    private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final Caller SAGA = Caller.saga("tenant_a", "erasure");
    private static final ErasureRequested REQUEST = new ErasureRequested(
            "tenant_a", "erasure_a", START, "key_a", null, Target.By.USER, START, new Sealed<>("erasure_a", "data"));
    private static final Erase ERASE_TARGET = new Erase(
            SAGA, "erasure_a", List.of(new ErasureCandidate(ErasureCandidate.Kind.TARGET, "erasure_a", null)));

    private final SagaTestFixture<ErasureSaga> fixture = new SagaTestFixture<>(ErasureSaga.class);
    private final Deque<List<ErasureCandidate>> pages = new ArrayDeque<>();
    private boolean readStoresScrubbed = true;
    private boolean vaultScrubbed = true;
    private final ScriptedSagaGateway gateway = new ScriptedSagaGateway()
            .on(FindTargeted.class, query -> new ErasureCandidatePage(pages.isEmpty() ? List.of() : pages.remove()))
            .on(Erase.class, command -> new Tally(command.things().size()))
            .on(ScrubReadStores.class, query -> new ScrubReadStores.Outcome(readStoresScrubbed))
            .on(CompleteErasure.class, command -> new Tally(1));

    @BeforeEach
    void wire() {
        fixture.registerResource(gateway);
        fixture.registerResource(new FileScrubber(() -> 7, () -> vaultScrubbed));
        fixture.givenCurrentTime(START);
    }

    @Test
    void itErasesEachPageThenItsOwnTargetAndThenCompletes() {
        pages.addAll(List.of(page("mem_a"), page("mem_b")));

        fixture.givenAPublished(REQUEST)
                .whenTimeElapses(SECOND)
                .expectActiveSagas(0)
                .expectNoScheduledDeadlines();

        assertThat(gateway.sent())
                .containsExactly(
                        new Erase(SAGA, "erasure_a", page("mem_a")),
                        new Erase(SAGA, "erasure_a", page("mem_b")),
                        ERASE_TARGET,
                        new CompleteErasure(SAGA, "erasure_a"));
    }

    @Test
    void itPausesAfterAPageOfWhichNothingWasErased() {
        pages.add(page("mem_a"));
        gateway.on(Erase.class, command -> new Tally(0));

        fixture.givenAPublished(REQUEST)
                .whenTimeElapses(Duration.ZERO)
                .expectActiveSagas(1)
                .expectScheduledDeadlineWithName(FileScrubber.PAUSE, ErasureSaga.ERASE);
    }

    @ParameterizedTest
    @CsvSource({"false,true", "true,false"})
    void itDoesNotCompleteWhileAFileMayHoldErasedText(boolean readStores, boolean vault) {
        readStoresScrubbed = readStores;
        vaultScrubbed = vault;

        fixture.givenAPublished(REQUEST)
                .whenTimeElapses(Duration.ofMinutes(1))
                .expectActiveSagas(1)
                .expectScheduledDeadlineWithName(FileScrubber.PAUSE, ErasureSaga.SCRUB);

        assertThat(gateway.sent()).containsOnly(ERASE_TARGET);
    }

    @Test
    void itCompletesOnceScrubbingSucceeds() {
        gateway.on(
                ScrubReadStores.class,
                query -> new ScrubReadStores.Outcome(fixture.currentTime().isAfter(START.plusSeconds(5))));

        fixture.givenAPublished(REQUEST).whenTimeElapses(Duration.ofMinutes(1)).expectActiveSagas(0);

        assertThat(gateway.sent(CompleteErasure.class)).hasSize(1);
    }

    @Test
    void itDoesNotTakeReadModelsThatAreBehindForEmpty() {
        gateway.on(AwaitVisible.class, query -> new AwaitVisible.Outcome(false));

        assertThatThrownBy(() -> fixture.givenAPublished(REQUEST).whenTimeElapses(SECOND))
                .hasRootCauseInstanceOf(Refusal.Unavailable.class);

        assertThat(gateway.sent()).isEmpty();
    }

    private static List<ErasureCandidate> page(String memory) {
        return List.of(new ErasureCandidate(ErasureCandidate.Kind.MEMORY, memory, null));
    }
}
