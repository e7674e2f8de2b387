package dev.memoir.query.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.refusal.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class BulkWriteBufferTest {
    private final List<String> stored = new ArrayList<>();
    private boolean down;
    private final BulkWriteBuffer<String> buffer = new BulkWriteBuffer<>(
            writes -> {
                if (down) {
                    throw new Refusal.Unavailable("down");
                }
                stored.addAll(writes);
            },
            String::length);

    @Test
    void aFewLargeWritesAreSentWithoutWaitingForMore() {
        String large = "x".repeat(3 << 20);
        List.of("a", "b").forEach(key -> buffer.add(key, large));
        assertThat(stored).isEmpty();

        buffer.add("c", large);

        assertThat(stored).hasSize(3);
    }

    @Test
    void aThreadWhoseWritesAnotherLostCannotCommitBeforeItStartsOver() {
        buffer.add("key", "lost");
        down = true;
        assertThatThrownBy(CompletableFuture.runAsync(buffer::send)::join)
                .hasCauseInstanceOf(Refusal.Unavailable.class);
        CompletableFuture.runAsync(buffer::recover).join();

        assertThat(buffer.commit(writes -> true)).isFalse();
        buffer.recover();
        assertThat(buffer.commit(List::isEmpty)).isTrue();
    }

    @Test
    void abandoningSparesTheWritesOfOtherThreads() {
        buffer.add("mine", "stale");
        CompletableFuture.runAsync(() -> buffer.add("theirs", "fresh")).join();
        buffer.abandon();
        buffer.send();

        assertThat(stored).containsExactly("fresh");
    }

    @Test
    void aWriteThatArrivesWhileItsKeyIsBeingSentWaitsForTheNextBulk() {
        buffer.add("key", "first");
        buffer.commit(writes -> {
            buffer.add("key", "second");
            return true;
        });

        assertThat(buffer.peek("key")).contains("second");
    }
}
