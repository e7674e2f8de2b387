package dev.memoir.command.tiering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.agent.AgentEvent.AgentDeleted;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.MemoryEvent.MemoryStored;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.tiering.CoolMemories;
import dev.memoir.api.tiering.CoolingPolicy;
import dev.memoir.api.tiering.ExpireMemories;
import dev.memoir.api.tiering.FindDueMemories;
import dev.memoir.api.tiering.FindDueMemories.Due;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.saga.ScriptedSagaGateway;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.axonframework.test.saga.SagaTestFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TieringSagaTest {
    private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Caller SAGA = Caller.saga("tenant_a", "tiering");
    private static final Due NOTHING = new Due(List.of(), List.of(), List.of());

    private final SagaTestFixture<TieringSaga> fixture = new SagaTestFixture<>(TieringSaga.class);
    private final Deque<Due> due = new ArrayDeque<>();
    private final ScriptedSagaGateway gateway = new ScriptedSagaGateway()
            .on(FindDueMemories.class, query -> due.isEmpty() ? NOTHING : due.remove())
            .on(CoolMemories.class, command -> new Tally(command.memories().size()))
            .on(ExpireMemories.class, command -> new Tally(command.memories().size()));

    @BeforeEach
    void wire() {
        fixture.registerResource(gateway);
        fixture.registerResource(new TieringSettings(CoolingPolicy.DEFAULT, HOUR));
        fixture.registerResource((InstantSource) fixture::currentTime);
        fixture.givenCurrentTime(START);
    }

    @Test
    void eachScopeHasOneSagaHoweverManyMemoriesItHas() {
        fixture.givenAPublished(stored("agent_a"))
                .andThenAPublished(stored("agent_a"))
                .andThenAPublished(stored(null))
                .whenPublishingA(stored("agent_b"))
                .expectActiveSagas(3)
                .expectAssociationWith("scope", "tenant_a")
                .expectScheduledDeadlineWithName(HOUR, TieringSaga.SWEEP);
    }

    @Test
    void aSweepExpiresAndCoolsWhatIsDueAndComesAgain() {
        due.add(new Due(memories(1), memories(2), memories(3)));

        fixture.givenAPublished(stored("agent_a"))
                .andThenAPublished(stored("agent_a"))
                .whenTimeElapses(HOUR)
                .expectTriggeredDeadlinesWithName(TieringSaga.SWEEP)
                .expectScheduledDeadlineWithName(HOUR, TieringSaga.SWEEP);

        assertThat(gateway.sent())
                .containsExactly(
                        new ExpireMemories(SAGA, memories(1)),
                        new CoolMemories(SAGA, "agent_a", Tier.COLD, memories(3), START.plus(HOUR)),
                        new CoolMemories(SAGA, "agent_a", Tier.WARM, memories(2), START.plus(HOUR)));
    }

    @Test
    void aFullPageIsFollowedByAnotherAtOnce() {
        due.add(new Due(List.of(), memories(TieringSaga.PAGE), List.of()));
        due.add(new Due(List.of(), memories(1), List.of()));

        fixture.givenAPublished(stored(null))
                .whenTimeElapses(HOUR)
                .expectScheduledDeadlineWithName(HOUR, TieringSaga.SWEEP);

        assertThat(gateway.sent()).hasSize(2);
    }

    @Test
    void aDayWithNothingDueSendsNoCommand() {
        fixture.givenAPublished(stored(null))
                .whenTimeElapses(Duration.ofDays(1))
                .expectScheduledDeadlineWithName(HOUR, TieringSaga.SWEEP);

        assertThat(gateway.sent()).isEmpty();
    }

    @Test
    void itEndsWithItsAgent() {
        fixture.givenAPublished(stored("agent_a"))
                .whenPublishingA(new AgentDeleted("tenant_a", "agent_a", 2, START))
                .expectActiveSagas(0)
                .expectNoScheduledDeadlines();
    }

    private static List<MemoryAt> memories(int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> new MemoryAt("mem_" + n, 1))
                .toList();
    }

    private static MemoryStored stored(String agent) {
        MemoryTraits traits =
                new MemoryTraits(agent, null, MemoryType.SEMANTIC, Tier.HOT, 1, false, START, START, null);
        return new MemoryStored("tenant_a", Ids.memory(), 1, START, traits, new Sealed<>("key", "data"));
    }
}
