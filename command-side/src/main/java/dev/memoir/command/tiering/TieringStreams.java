package dev.memoir.command.tiering;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.message.Event;
import dev.memoir.api.tiering.TieringEvent.MemoriesAccessed;
import dev.memoir.api.tiering.TieringEvent.MemoriesCooled;
import dev.memoir.api.usage.Access;
import dev.memoir.command.runtime.eventstore.EventStreams;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scope's two streams, one of accesses and one of coolings. They are separate so that the latest events of one can
 * be read without passing those of the other.
 */
record TieringStreams(
        EventStreams streams, String tenant, @Nullable String agent) {

    void logAccesses(Instant now, List<Access> accesses, List<MemoryAt> warmed) {
        streams.append("Scope", new MemoriesAccessed(tenant, stream("usage"), now, agent, accesses, warmed));
    }

    void logCooling(Instant now, Tier tier, List<MemoryAt> memories) {
        streams.append("Scope", new MemoriesCooled(tenant, stream("tiers"), now, agent, tier, memories));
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
        return LongStream.iterate(streams.version(stream), version -> version > 0, version -> version - 1)
                .mapToObj(version -> streams.eventAt(stream, version, type))
                .takeWhile(event -> !event.at().isBefore(time));
    }

    private String stream(String prefix) {
        return prefix + "_" + requireNonNullElse(agent, tenant);
    }
}
