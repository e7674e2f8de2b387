package dev.memoir.command.cleanup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.agent.AgentEvent.AgentDeleted;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.cleanup.CompleteCleanup;
import dev.memoir.api.cleanup.Deletion;
import dev.memoir.api.cleanup.FindRemains;
import dev.memoir.api.cleanup.Remains;
import dev.memoir.api.cleanup.SettleRemains;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.collection.Fate;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.value.Tally;
import dev.memoir.api.vectorstore.StoreEvent.StoreDeleted;
import dev.memoir.command.runtime.saga.ScriptedSagaGateway;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.axonframework.test.saga.SagaTestFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CleanupSagaTest {

    private static final Instant AT = Instant.parse("2026-03-01T10:00:00Z");
    private static final Caller SAGA = Caller.saga("tenant_a", "cleanup");
    private static final Remains TWO = new Remains(List.of(new MemoryAt("mem_1", 3)), List.of("entry_1"), List.of());
    private static final FindRemains.Page END = new FindRemains.Page(true, Remains.NONE, 0);

    private final SagaTestFixture<CleanupSaga> fixture = new SagaTestFixture<>(CleanupSaga.class);
    private final Deque<FindRemains.Page> pages = new ArrayDeque<>();
    private final List<Long> cursors = new ArrayList<>();
    private final ScriptedSagaGateway gateway = new ScriptedSagaGateway()
            .on(FindRemains.class, query -> {
                cursors.add(query.from());
                return pages.remove();
            })
            .on(SettleRemains.class, command -> new Tally(command.remains().size()))
            .on(CompleteCleanup.class, command -> new Tally(1));

    @BeforeEach
    void wire() {
        fixture.registerResource(gateway);
        fixture.givenCurrentTime(AT);
    }

    @Test
    void itSettlesPageAfterPageAndThenEnds() {
        pages.addAll(List.of(new FindRemains.Page(true, TWO, 7), new FindRemains.Page(true, TWO, 9), END));

        fixture.givenAPublished(new CollectionDeleted("tenant_a", "col_a", 2, AT, Fate.REASSIGNED, "col_b"))
                .whenTimeElapses(Duration.ofMillis(1))
                .expectActiveSagas(0)
                .expectNoScheduledDeadlines();

        SettleRemains settle = new SettleRemains(SAGA, new Deletion("col_a", AT, Fate.REASSIGNED, "col_b"), TWO);
        assertThat(gateway.sent()).containsExactly(settle, settle, new CompleteCleanup(SAGA, "col_a"));
        assertThat(cursors).containsExactly(FindRemains.START, 7L, 9L);
    }

    @Test
    void readModelsThatDoNotShowTheDeletionAreNotTakenForEmpty() {
        pages.add(FindRemains.Page.UNKNOWN);

        fixture.givenAPublished(new StoreDeleted("tenant_a", "store_a", AT))
                .whenTimeElapses(Duration.ofMillis(1))
                .expectActiveSagas(1)
                .expectScheduledDeadlineWithName(AT.plus(CleanupSaga.PAUSE), CleanupSaga.STEP);

        assertThat(gateway.sent()).isEmpty();
    }

    @Test
    void aPageThatWasStaleIsLookedAtAgain() {
        gateway.on(SettleRemains.class, command -> new Tally(1));
        pages.addAll(List.of(new FindRemains.Page(true, TWO, 7), END));

        fixture.givenAPublished(new AgentDeleted("tenant_a", "agent_a", 2, AT))
                .whenTimeElapses(CleanupSaga.PAUSE.multipliedBy(2))
                .expectActiveSagas(0);

        assertThat(cursors).containsExactly(FindRemains.START, FindRemains.START);
    }
}
