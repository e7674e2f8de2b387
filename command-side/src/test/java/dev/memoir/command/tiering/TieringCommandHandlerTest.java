package dev.memoir.command.tiering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.tiering.CoolMemories;
import dev.memoir.api.tiering.ExpireMemories;
import dev.memoir.api.tiering.RecordAccesses;
import dev.memoir.api.tiering.TieringEvent.MemoriesAccessed;
import dev.memoir.api.usage.Access;
import dev.memoir.command.Requests;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.messaging.Message;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TieringCommandHandlerTest {
    private static final Caller SAGA = Caller.saga(Caller.DEFAULT_TENANT, "tiering");

    @AutoClose
    private final TestStorage storage = TestStorage.sqlite();

    private final TestNode node = storage.start();
    private final MemoryAt memory =
            new MemoryAt(node.store(Caller.ROOT, "Tea", null, null).id(), 1);

    @Test
    void aMemoryThatWasWrittenSinceTheSweepSawItStaysHot() {
        node.send(Requests.rewrite(Caller.ROOT, memory.stream(), "Coffee"));

        assertThat(cool(now())).isZero();
        assertThat(node.send(new ExpireMemories(SAGA, List.of(new MemoryAt(memory.stream(), 2))))
                        .count())
                .isZero();
    }

    @Test
    void aReadThatTheSweepMissedKeepsTheMemoryHot() {
        Instant seenAt = now();
        read();

        assertThat(cool(seenAt)).isZero();
        assertThat(cool(now())).isOne();
    }

    @Test
    void aReadThatMissedTheCoolingWarmsTheMemoryAgain() {
        cool(now());
        read();

        assertThat(node.events())
                .last()
                .extracting(Message::getPayload)
                .isInstanceOfSatisfying(
                        MemoriesAccessed.class,
                        event -> assertThat(event.warmed()).containsExactly(memory));
    }

    private int cool(Instant seenAt) {
        return node.send(new CoolMemories(SAGA, null, Tier.WARM, List.of(memory), seenAt))
                .count();
    }

    private void read() {
        node.send(new RecordAccesses(
                SAGA, List.of(new RecordAccesses.Read(new Access(memory.stream(), 1, now()), null, 1, false))));
    }

    private Instant now() {
        return node.bean(InstantSource.class).instant();
    }
}
