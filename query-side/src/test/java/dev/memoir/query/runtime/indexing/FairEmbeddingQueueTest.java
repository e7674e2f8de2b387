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

    private static final String LONG_TEXT = "word ".repeat(50_000);

    private final AtomicLong nanos = new AtomicLong();
    private final FairEmbeddingQueue queue = new FairEmbeddingQueue(1, nanos::get);

    private static EmbeddingJob job(String tenant, int number) {
        return new EmbeddingJob(tenant, tenant + number, new IndexEntry.TextToEmbed("key", "text"));
    }

    private static EmbeddingJob longJob(String tenant, int number) {
        return new EmbeddingJob(tenant, tenant + number, new IndexEntry.TextToEmbed("key", LONG_TEXT));
    }

    @Test
    void tenantsTakeTurns() throws InterruptedException {
        FairEmbeddingQueue queue = new FairEmbeddingQueue(2, nanos::get);
        IntStream.range(0, 5).forEach(n -> queue.offer(job("bulk", n)));
        queue.offer(job("small", 0));

        assertThat(List.of(queue.take(false), queue.take(false), queue.take(false)))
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
    void aLongTextTakesATurnForEachStepAndHoldsUpNoShortOneOfAnyTenant() throws InterruptedException {
        List.of(longJob("bulk", 0), longJob("bulk", 1)).forEach(queue::offer);
        EmbeddingJob begun = queue.take(false).get(0);
        queue.offer(job("small", 0));
        queue.offer(job("bulk", 2));
        queue.putBack(begun);

        assertThat(List.of(queue.take(false), queue.take(false), queue.take(false)))
                .containsExactly(List.of(longJob("bulk", 0)), List.of(job("small", 0)), List.of(job("bulk", 2)));
        assertThat(queue.charactersUntilDone(List.of(job("other", 0)))).isLessThan(2000);
    }

    @Test
    void aTenantThatFillsTheQueueWithFewLongTextsShutsOutOnlyItself() {
        long taken = IntStream.range(0, 100)
                .filter(n -> queue.offer(longJob("bulk", n)))
                .count();

        assertThat(taken * LONG_TEXT.length())
                .isBetween(FairEmbeddingQueue.MAX_CHARACTERS, FairEmbeddingQueue.MAX_CHARACTERS + LONG_TEXT.length());
        assertThat(queue.offer(longJob("small", 0))).isTrue();
    }

    @Test
    void aBatchForAProviderIsBoundedInCharacters() throws InterruptedException {
        FairEmbeddingQueue remote = new FairEmbeddingQueue(32, nanos::get);
        IntStream.range(0, 32)
                .forEach(n -> remote.offer(
                        new EmbeddingJob("one", "job" + n, new IndexEntry.TextToEmbed("key", "x".repeat(10_000)))));

        assertThat(remote.take(false)).hasSize(3);
    }

    @Test
    void aJobIsNotQueuedAgainUntilItIsFinished() throws InterruptedException {
        queue.offer(job("one", 0));
        List<EmbeddingJob> taken = queue.take(false);

        queue.offer(job("one", 0));
        assertThat(queue.hasWaitingBehind(job("one", 0))).isFalse();

        queue.finish(taken);
        queue.offer(job("one", 0));
        assertThat(queue.hasWaitingBehind(job("one", 0))).isTrue();
    }

    @Test
    void duringSearchesAWorkerThatYieldsTakesWritesAndLeavesAnImportToTheOthers() throws InterruptedException {
        IntStream.range(0, 500).forEach(n -> queue.offer(job("bulk", n)));
        IntStream.range(0, Limits.BATCH).forEach(n -> queue.offer(job("small", n)));
        queue.noteSearch();

        assertThat(List.of(queue.take(true), queue.take(true), queue.take(false)))
                .containsExactly(List.of(job("small", 0)), List.of(job("small", 1)), List.of(job("bulk", 0)));
    }

    @Test
    void aWorkerThatYieldedReturnsToTheImportOnceTheSearchesEnd() throws Exception {
        IntStream.range(0, 500).forEach(n -> queue.offer(job("bulk", n)));
        queue.noteSearch();
        FutureTask<List<EmbeddingJob>> taken = new FutureTask<>(() -> queue.take(true));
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
