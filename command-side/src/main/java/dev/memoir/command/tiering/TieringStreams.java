package dev.memoir.command.tiering;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.message.Event;
import dev.memoir.api.tiering.TieringEvent.MemoriesAccessed;
import dev.memoir.api.tiering.TieringEvent.MemoriesCooled;
import dev.memoir.api.usage.Access;
import dev.memoir.command.runtime.eventstore.PlainStreams;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.jspecify.annotations.Nullable;

/**
 * The two streams of a scope: one of accesses, one of coolings. They hold no state to load, so they need no aggregate.
 * Each is kept apart so that its latest events can be read without those of the other.
 */
record TieringStreams(
        EventStore store, String tenant, @Nullable String agent) {

    void logAccesses(Instant now, List<Access> accesses, List<MemoryAt> warmed) {
        append(new MemoriesAccessed(tenant, stream("usage"), now, agent, accesses, warmed));
    }

    void logCooling(Instant now, Tier tier, List<MemoryAt> memories) {
        append(new MemoriesCooled(tenant, stream("tiers"), now, agent, tier, memories));
    }

    /** The streams of the memories whose accesses were logged at or after a time. */
    Set<String> accessedSince(Instant time) {
        return since(time, stream("usage"), MemoriesAccessed.class)
                .flatMap(event -> event.accesses().stream())
                .map(Access::stream)
                .collect(Collectors.toSet());
    }

    Set<MemoryAt> cooledSince(Instant time) {
        return since(time, stream("tiers"), MemoriesCooled.class)
                .flatMap(event -> event.memories().stream())
                .collect(Collectors.toSet());
    }

    private <E extends Event> Stream<E> since(Instant time, String stream, Class<E> type) {
        return LongStream.iterate(last(stream), number -> number >= 0, number -> number - 1)
                .mapToObj(number ->
                        type.cast(store.readEvents(stream, number).next().getPayload()))
                .takeWhile(event -> !event.at().isBefore(time));
    }

    private void append(Event event) {
        new PlainStreams(store, "Scope").append(event);
    }

    private long last(String stream) {
        return store.lastSequenceNumberFor(stream).orElse(-1L);
    }

    private String stream(String prefix) {
        return prefix + "_" + requireNonNullElse(agent, tenant);
    }
}
