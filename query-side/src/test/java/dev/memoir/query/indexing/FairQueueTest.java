package dev.memoir.query.indexing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.query.index.Entry;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FairQueueTest {

    private final FairQueue queue = new FairQueue();

    private static Job job(String tenant, int number) {
        return new Job(tenant, tenant + number, new Entry.Awaited("key", "text"));
    }

    @Test
    void tenantsTakeTurns() throws InterruptedException {
        IntStream.range(0, 5).forEach(n -> queue.offer(job("bulk", n)));
        queue.offer(job("small", 0));

        assertThat(List.of(queue.take(2), queue.take(2), queue.take(2)))
                .containsExactly(
                        List.of(job("bulk", 0), job("bulk", 1)),
                        List.of(job("small", 0)),
                        List.of(job("bulk", 2), job("bulk", 3)));
    }

    @Test
    void aTenantThatFillsTheQueueShutsOutOnlyItself() {
        IntStream.range(0, FairQueue.MOST_JOBS).forEach(n -> queue.offer(job("bulk", n)));

        assertThat(queue.offer(job("bulk", -1))).isFalse();
        assertThat(queue.offer(job("small", 0))).isTrue();
    }

    @Test
    void aJobIsNotQueuedAgainUntilItIsFinished() throws InterruptedException {
        queue.offer(job("one", 0));
        List<Job> taken = queue.take(1);

        queue.offer(job("one", 0));
        assertThat(queue.hasWaiting("one")).isFalse();

        queue.finish(taken);
        queue.offer(job("one", 0));
        assertThat(queue.hasWaiting("one")).isTrue();
    }
}
