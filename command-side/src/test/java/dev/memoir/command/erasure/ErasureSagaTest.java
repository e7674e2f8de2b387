package dev.memoir.command.erasure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.erasure.AdvanceErasures;
import dev.memoir.api.erasure.CompleteErasures;
import dev.memoir.api.erasure.ErasureCandidate;
import dev.memoir.api.erasure.ErasureEvent.ErasureCompleted;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.FindTargeted;
import dev.memoir.api.erasure.FindTargeted.Page;
import dev.memoir.api.erasure.ScrubReadStores;
import dev.memoir.api.erasure.Target;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.status.AwaitVisible;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.saga.ScriptedSagaGateway;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.axonframework.test.saga.SagaTestFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErasureSagaTest {
    private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final Caller SAGA = Caller.saga("tenant_a", "erasure");
    private static final ErasureRequested A = request("erasure_a");
    private static final ErasureRequested B = request("erasure_b");

    private final SagaTestFixture<ErasureSaga> fixture = new SagaTestFixture<>(ErasureSaga.class);
    private final Map<String, Deque<List<ErasureCandidate>>> pages = new HashMap<>();
    private final Set<String> keyless = new HashSet<>();
    private final Set<String> completed = new HashSet<>();
    private int scrubs;
    private boolean readStoresScrubbed = true;
    private boolean vaultScrubbed = true;

    private final ScriptedSagaGateway gateway = new ScriptedSagaGateway()
            .on(
                    FindTargeted.class,
                    query -> new FindTargeted.Found(
                            query.requests().stream().map(this::nextPage).toList()))
            .on(AdvanceErasures.class, command -> {
                command.pages().stream()
                        .filter(page -> page.things().isEmpty())
                        .forEach(page -> keyless.add(page.erasure()));
                return new Tally(command.pages().size());
            })
            .on(ScrubReadStores.class, query -> {
                scrubs++;
                return new ScrubReadStores.Outcome(readStoresScrubbed);
            })
            .on(CompleteErasures.class, command -> {
                completed.addAll(command.erasures());
                return new Tally(command.erasures().size());
            });

    @BeforeEach
    void wire() {
        AtomicLong position = new AtomicLong();
        fixture.registerResource(gateway);
        fixture.registerResource(new FileScrubber(position::incrementAndGet, () -> vaultScrubbed));
        fixture.registerResource((InstantSource) fixture::currentTime);
        fixture.registerResource((ErasureProgress.Reader) open -> new ErasureProgress(
                open.stream()
                        .filter(id -> !keyless.contains(id))
                        .map(ErasureSagaTest::request)
                        .toList(),
                open.stream()
                        .filter(id -> keyless.contains(id) && !completed.contains(id))
                        .toList()));
        fixture.givenCurrentTime(START);
    }

    @Test
    void itErasesEachPageThenItsOwnTargetAndThenCompletes() throws Exception {
        pages.put("erasure_a", new ArrayDeque<>(List.of(things("mem_a"), things("mem_b"))));

        fixture.givenAPublished(A)
                .andThenTimeElapses(SECOND)
                .whenPublishingA(new ErasureCompleted("tenant_a", "erasure_a", START))
                .expectActiveSagas(0)
                .expectNoScheduledDeadlines();

        assertThat(gateway.sent())
                .containsExactly(
                        advance(new Page("erasure_a", things("mem_a"))),
                        advance(new Page("erasure_a", things("mem_b"))),
                        advance(new Page("erasure_a", List.of())),
                        new CompleteErasures(SAGA, List.of("erasure_a")));
    }

    @Test
    void aTenantsErasuresShareTheirCommandsAndOneScrub() {
        pages.put("erasure_b", new ArrayDeque<>(List.of(things("mem_b"))));

        fixture.givenAPublished(A).andThenAPublished(B).whenTimeElapses(SECOND).expectActiveSagas(1);

        assertThat(gateway.sent())
                .containsExactly(
                        advance(new Page("erasure_a", List.of()), new Page("erasure_b", things("mem_b"))),
                        advance(new Page("erasure_b", List.of())),
                        new CompleteErasures(SAGA, List.of("erasure_a", "erasure_b")));
        assertThat(scrubs).isOne();
    }

    @Test
    void aBurstOfRequestsIsGatheredBeforeItsFirstCommand() {
        fixture.givenAPublished(A)
                .andThenAPublished(B)
                .whenTimeElapses(Duration.ZERO)
                .expectScheduledDeadlineWithName(ErasureProgress.QUIET_TIME, ErasureSaga.ERASE);

        assertThat(gateway.sent()).isEmpty();
    }

    @Test
    void oneThatTakesLongDoesNotKeepAnotherFromCompleting() throws Exception {
        gateway.on(AdvanceErasures.class, command -> {
            keyless.add("erasure_a");
            return new Tally(0);
        });

        fixture.givenAPublished(A)
                .andThenAPublished(B)
                .andThenTimeElapses(SECOND)
                .whenTimeElapses(ErasureSaga.LONGEST_WAIT_FOR_OTHERS.plusSeconds(3))
                .expectActiveSagas(1);

        assertThat(completed).containsExactly("erasure_a");
    }

    @Test
    void itEndsEvenIfItNeverSeesTheCompletion() throws Exception {
        fixture.givenAPublished(A)
                .andThenTimeElapses(SECOND)
                .whenTimeElapses(ErasureSaga.LONGEST_IDLE.plus(SECOND))
                .expectActiveSagas(0)
                .expectNoScheduledDeadlines();
    }

    @Test
    void itPausesAfterAPageOfWhichNothingWasErased() {
        gateway.on(AdvanceErasures.class, command -> new Tally(0));

        fixture.givenAPublished(A)
                .whenTimeElapses(Duration.ZERO)
                .expectActiveSagas(1)
                .expectScheduledDeadlineWithName(FileScrubber.PAUSE, ErasureSaga.ERASE);
    }

    @ParameterizedTest
    @CsvSource({"false,true", "true,false"})
    void itDoesNotCompleteWhileAFileMayHoldErasedTextButDestroysLaterKeys(boolean readStores, boolean vault)
            throws Exception {
        readStoresScrubbed = readStores;
        vaultScrubbed = vault;

        fixture.givenAPublished(A)
                .andThenTimeElapses(SECOND)
                .andThenAPublished(B)
                .whenTimeElapses(Duration.ofMinutes(1))
                .expectActiveSagas(1)
                .expectScheduledDeadlineWithName(FileScrubber.PAUSE, ErasureSaga.ERASE);

        assertThat(keyless).containsOnly("erasure_a", "erasure_b");
        assertThat(completed).isEmpty();
    }

    @Test
    void itCompletesOnceScrubbingSucceeds() {
        gateway.on(
                ScrubReadStores.class,
                query -> new ScrubReadStores.Outcome(fixture.currentTime().isAfter(START.plusSeconds(5))));

        fixture.givenAPublished(A).whenTimeElapses(Duration.ofSeconds(10));

        assertThat(gateway.sent(CompleteErasures.class)).hasSize(1);
    }

    @Test
    void itDoesNotTakeReadModelsThatAreBehindForEmpty() {
        gateway.on(AwaitVisible.class, query -> new AwaitVisible.Outcome(false));

        assertThatThrownBy(() -> fixture.givenAPublished(A).whenTimeElapses(SECOND))
                .hasRootCauseInstanceOf(Refusal.Unavailable.class);
        assertThat(gateway.sent()).isEmpty();
    }

    private Page nextPage(ErasureRequested request) {
        Deque<List<ErasureCandidate>> left = pages.getOrDefault(request.stream(), new ArrayDeque<>());
        return new Page(request.stream(), left.isEmpty() ? List.of() : left.remove());
    }

    private static AdvanceErasures advance(Page... pages) {
        return new AdvanceErasures(SAGA, List.of(pages));
    }

    private static ErasureRequested request(String id) {
        return new ErasureRequested(
                "tenant_a", id, START, "key_a", null, Target.By.USER, START, new Sealed<>(id, "data"));
    }

    private static List<ErasureCandidate> things(String memory) {
        return List.of(new ErasureCandidate(ErasureCandidate.Kind.MEMORY, memory, null));
    }
}
