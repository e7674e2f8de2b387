package dev.memoir.command.extraction;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.common.port.Unsealer;
import java.time.InstantSource;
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

    /** Those of the streams that a get would still find, in order. */
    List<CurrentMemory> read(List<String> memories) {
        return memories.stream().flatMap(stream -> read(stream).stream()).toList();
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
