package dev.memoir.command.runtime.saga;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.axonframework.serialization.SimpleSerializedObject;
import org.junit.jupiter.api.Test;

class DeadlineTurnsTest {
    private final DeadlineTurns turns = new DeadlineTurns(type -> new DeadlineTurns.Limits(3, 2, false));
    private final List<StoredDeadline> running = new ArrayList<>();

    private static StoredDeadline step(String type, String tenant) {
        return new StoredDeadline(
                "id",
                "name",
                "saga",
                "saga",
                0,
                new SimpleSerializedObject<>(new byte[0], byte[].class, type, null),
                tenant);
    }

    /** Starts the first of the deadlines that may start, as the runner does with the longest overdue. */
    private Optional<String> startOneOf(StoredDeadline... due) {
        DeadlineTurns.Waiting waiting = turns.waiting(running);
        Optional<StoredDeadline> next =
                Stream.of(due).filter(each -> !waiting.includes(each)).findFirst();
        if (next.isEmpty()) {
            return turns.beginRound(waiting) ? startOneOf(due) : Optional.empty();
        }
        turns.noteStarted(next.get());
        running.add(next.get());
        return next.map(StoredDeadline::tenant);
    }

    @Test
    void aTenantWithOlderDeadlinesDoesNotGoTwiceWhileAnotherWaits() {
        List<String> order = new ArrayList<>();
        for (int n = 0; n < 4; n++) {
            order.add(startOneOf(step("erase", "busy"), step("erase", "quiet")).orElseThrow());
            running.clear();
        }

        assertThat(order).containsExactly("busy", "quiet", "busy", "quiet");
    }

    @Test
    void aPacedStepIsFollowedByARestOnlyIfItsTenantHasMoreWaiting() {
        DeadlineTurns paced = new DeadlineTurns(type -> new DeadlineTurns.Limits(3, 1, true));
        StoredDeadline busy = step("compact", "busy");
        StoredDeadline quiet = step("compact", "quiet");
        List<StoredDeadline> due = List.of(busy, busy, quiet);

        assertThat(due).filteredOn(each -> paced.restsAfter(each, due)).containsOnly(busy);
        assertThat(turns.restsAfter(busy, due)).isFalse();
    }

    @Test
    void aTenantGetsOnlyItsShareOfOneTypesThreads() {
        StoredDeadline busy = step("erase", "busy");

        assertThat(Stream.of(busy, busy, busy).flatMap(due -> startOneOf(due).stream()))
                .hasSize(2);
        assertThat(startOneOf(busy, step("erase", "quiet"))).contains("quiet");
        assertThat(startOneOf(step("erase", "third"))).isEmpty();
        assertThat(startOneOf(step("compact", "busy"))).contains("busy");
    }
}
