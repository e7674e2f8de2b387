package dev.memoir.command.extraction;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.value.Limits;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.common.port.Unsealer;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Reads memories straight from the log, so that a step need not wait for the read stores. */
@Component
record CurrentMemories(
        EventStreams streams,
        Unsealer unsealer,
        AgentDirectory agents,
        CollectionDirectory collections,
        InstantSource clock) {
    /** Dozens of steps may wait for an LLM at once, each with its messages. */
    private static final int BATCH_CHARACTERS = 256 * Limits.KB;

    /** Those of the streams that a get would still find, in order. */
    List<CurrentMemory> read(List<String> memories) {
        return memories.stream().flatMap(stream -> read(stream).stream()).toList();
    }

    /** The first of some streams, and what {@link #read} finds of them. */
    record Batch(List<String> streams, List<CurrentMemory> memories) {
        static final Batch EMPTY = new Batch(List.of(), List.of());
    }

    /** Reads the streams in order, and stops after the one that fills a step. */
    Batch readBatch(List<String> streams) {
        List<CurrentMemory> found = new ArrayList<>();
        int taken = 0;
        for (long characters = 0; taken < streams.size() && characters < BATCH_CHARACTERS; taken++) {
            Optional<CurrentMemory> memory = read(streams.get(taken));
            memory.ifPresent(found::add);
            characters += memory.map(each -> each.text().content().length()).orElse(0);
        }
        return new Batch(streams.subList(0, taken), found);
    }

    private Optional<CurrentMemory> read(String stream) {
        if (!(streams.newest(stream).orElseThrow() instanceof MemoryVersion version)) {
            return Optional.empty();
        }
        MemoryTraits traits = version.traits();
        if (traits.expiredAt(clock.instant()) || (traits.agent() != null && !agents.exists(traits.agent()))) {
            return Optional.empty();
        }
        return collections
                .follow(traits.collection())
                .flatMap(collection -> unsealer.open(version.text(), MemoryText.class)
                        .map(text -> new CurrentMemory(
                                new MemoryAt(stream, version.version()),
                                new MemoryState(traits, text).in(collection))));
    }
}
