package dev.memoir.query.runtime.indexing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.value.Limits;
import dev.memoir.query.port.index.IndexEntry;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FairEmbeddingQueueTest {

    private final AtomicLong nanos = new AtomicLong();
    private final FairEmbeddingQueue queue = new FairEmbeddingQueue(nanos::get);

    private static EmbeddingJob job(String tenant, int number) {
        return new EmbeddingJob(tenant, tenant + number, new IndexEntry.TextToEmbed("key", "text"));
    }

    @Test
    void tenantsTakeTurns() throws InterruptedException {
        IntStream.range(0, 5).forEach(n -> queue.offer(job("bulk", n)));
        queue.offer(job("small", 0));

        assertThat(List.of(queue.take(2, false), queue.take(2, false), queue.take(2, false)))
                .containsExactly(
                        List.of(job("bulk", 0), job("bulk", 1)),
                        List.of(job("small", 0)),
                        List.of(job("bulk", 2), job("bulk", 3)));
    }

    @Test
    void aTenantThatFillsTheQueueShutsOutOnlyItself() {
        IntStream.range(0, FairEmbeddingQueue.MAX_JOBS).forEach(n -> queue.offer(job("bulk", n)));

        assertThat(queue.offer(job("bulk", -1))).isFalse();
        assertThat(queue.offer(job("small", 0))).isTrue();
    }

    @Test
    void aJobIsNotQueuedAgainUntilItIsFinished() throws InterruptedException {
        queue.offer(job("one", 0));
        List<EmbeddingJob> taken = queue.take(1, false);

        queue.offer(job("one", 0));
        assertThat(queue.hasWaiting("one")).isFalse();

        queue.finish(taken);
        queue.offer(job("one", 0));
        assertThat(queue.hasWaiting("one")).isTrue();
    }

    @Test
    void duringSearchesAWorkerThatYieldsTakesWritesAndLeavesAnImportToTheOthers() throws InterruptedException {
        IntStream.range(0, 500).forEach(n -> queue.offer(job("bulk", n)));
        IntStream.range(0, Limits.BATCH).forEach(n -> queue.offer(job("small", n)));
        queue.noteSearch();

        assertThat(List.of(queue.take(1, true), queue.take(1, true), queue.take(1, false)))
                .containsExactly(List.of(job("small", 0)), List.of(job("small", 1)), List.of(job("bulk", 0)));
    }

    @Test
    void aWorkerThatYieldedReturnsToTheImportOnceTheSearchesEnd() throws Exception {
        IntStream.range(0, 500).forEach(n -> queue.offer(job("bulk", n)));
        queue.noteSearch();
        FutureTask<List<EmbeddingJob>> taken = new FutureTask<>(() -> queue.take(1, true));
        Thread worker = new Thread(taken);
        worker.start();
        await().until(() -> worker.getState() == Thread.State.TIMED_WAITING);

        nanos.addAndGet(TimeUnit.SECONDS.toNanos(1));

        assertThat(taken.get(10, TimeUnit.SECONDS)).containsExactly(job("bulk", 0));
    }

    @Test
    void itIsBeingFedForAMomentAfterEachJob() {
        assertThat(queue.wasJustOffered()).isFalse();

        queue.offer(job("one", 0));
        assertThat(queue.wasJustOffered()).isTrue();

        nanos.addAndGet(TimeUnit.SECONDS.toNanos(1));
        assertThat(queue.wasJustOffered()).isFalse();
    }
}
