package dev.memoir.command.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.compaction.CompactionEvent.UndoRequested;
import dev.memoir.api.compaction.FindAbsorbed;
import dev.memoir.api.compaction.JobState;
import dev.memoir.api.compaction.ReleaseMemories;
import dev.memoir.api.value.Tally;
import dev.memoir.command.saga.ScriptedErrands;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import org.axonframework.test.saga.SagaTestFixture;
import org.junit.jupiter.api.Test;

class UndoSagaTest {
    @Test
    void itReleasesPageAfterPageUntilNoneIsLeft() {
        List<List<String>> pages = List.of(List.of("mem_a", "mem_b"), List.of("mem_c"), List.of());
        Iterator<List<String>> unread = pages.iterator();
        ScriptedErrands errands = new ScriptedErrands()
                .on(FindAbsorbed.class, query -> new FindAbsorbed.Found(unread.next()))
                .on(
                        ReleaseMemories.class,
                        command -> new Tally(command.streams().size()));
        SagaTestFixture<UndoSaga> fixture = new SagaTestFixture<>(UndoSaga.class);
        fixture.registerResource(errands);
        JobState job = JobState.requested("col_a", CompactionConfig.Strategy.SUMMARIZE, Instant.EPOCH);

        fixture.givenAPublished(new UndoRequested("tenant_a", "cjob_a", Instant.EPOCH, job))
                .whenTimeElapses(Duration.ofSeconds(1))
                .expectActiveSagas(0)
                .expectNoScheduledDeadlines();

        assertThat(errands.sent(ReleaseMemories.class))
                .extracting(ReleaseMemories::streams)
                .isEqualTo(pages);
    }
}
