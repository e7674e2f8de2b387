package dev.memoir.command.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.compaction.CompactionEvent.UndoRequested;
import dev.memoir.api.compaction.FindAbsorbed;
import dev.memoir.api.compaction.JobState;
import dev.memoir.api.compaction.ReleaseMemories;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.saga.ScriptedSagaGateway;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import org.axonframework.test.saga.SagaTestFixture;
import org.junit.jupiter.api.Test;

class CompactionUndoSagaTest {
    @Test
    void itReleasesPageAfterPageUntilNoneIsLeft() {
        List<List<String>> pages = List.of(List.of("mem_a", "mem_b"), List.of("mem_c"), List.of());
        Iterator<List<String>> unread = pages.iterator();
        ScriptedSagaGateway gateway = new ScriptedSagaGateway()
                .on(FindAbsorbed.class, query -> new FindAbsorbed.Found(unread.next()))
                .on(
                        ReleaseMemories.class,
                        command -> new Tally(command.streams().size()));
        SagaTestFixture<CompactionUndoSaga> fixture = new SagaTestFixture<>(CompactionUndoSaga.class);
        fixture.registerResource(gateway);
        JobState job = JobState.requested("col_a", CompactionConfig.Strategy.SUMMARIZE, Instant.EPOCH);

        fixture.givenAPublished(new UndoRequested("tenant_a", "cjob_a", Instant.EPOCH, job))
                .whenTimeElapses(Duration.ofSeconds(1))
                .expectActiveSagas(0)
                .expectNoScheduledDeadlines();

        assertThat(gateway.sent(ReleaseMemories.class))
                .extracting(ReleaseMemories::streams)
                .isEqualTo(pages);
    }
}
