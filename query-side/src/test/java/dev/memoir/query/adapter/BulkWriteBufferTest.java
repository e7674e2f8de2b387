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
    private final BulkWriteBuffer<String> outbox = new BulkWriteBuffer<>(writes -> {
        if (down) {
            throw new Refusal.Unavailable("down");
        }
        stored.addAll(writes);
    });

    @Test
    void aThreadWhoseWritesAnotherLostCannotCommitBeforeItStartsOver() {
        outbox.add("key", "lost");
        down = true;
        assertThatThrownBy(CompletableFuture.runAsync(outbox::send)::join)
                .hasCauseInstanceOf(Refusal.Unavailable.class);
        CompletableFuture.runAsync(outbox::recover).join();

        assertThat(outbox.commit(writes -> true)).isFalse();
        outbox.recover();
        assertThat(outbox.commit(List::isEmpty)).isTrue();
    }

    @Test
    void abandoningSparesTheWritesOfOtherThreads() {
        outbox.add("mine", "stale");
        CompletableFuture.runAsync(() -> outbox.add("theirs", "fresh")).join();
        outbox.abandon();
        outbox.send();

        assertThat(stored).containsExactly("fresh");
    }

    @Test
    void aWriteThatArrivesWhileItsKeyIsBeingSentWaitsForTheNextBulk() {
        outbox.add("key", "first");
        outbox.commit(writes -> {
            outbox.add("key", "second");
            return true;
        });

        assertThat(outbox.peek("key")).contains("second");
    }
}
