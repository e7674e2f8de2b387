package dev.memoir.command.erasure;

import dev.memoir.api.memory.Absorption;
import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.derived.DerivedMemories;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The part of an erasure that concerns memories and what was made from them. It trusts the log alone. */
@Component
public final class MemoryEraser {

    private final MemoryRepository memories;
    private final EventStore store;
    private final InstantSource clock;

    MemoryEraser(MemoryRepository memories, EventStore store, InstantSource clock) {
        this.memories = memories;
        this.store = store;
        this.clock = clock;
    }

    /** Ends a memory, and rewrites the summaries that it is part of without it. Its keys must still exist. */
    public void erase(String stream, @Nullable String erasure, String requestedBy) {
        Optional<MemoryRepository.Found> former = memories.undeleted(stream);
        memories.load(stream).execute(memory -> memory.erase(erasure, requestedBy, clock.instant()));
        new DerivedMemories(memories).withdraw(former.stream().toList());
    }

    /** The keys of all of a memory's versions, and of every version of another memory that descends from it. */
    public Set<String> keysHolding(String stream) {
        Set<String> keys = new LinkedHashSet<>();
        Set<String> seen = new HashSet<>(Set.of(stream));
        Deque<String> unread = new ArrayDeque<>(seen);
        while (!unread.isEmpty()) {
            versionsOf(unread.remove()).forEach(version -> {
                Descent descent = version.traits().descent();
                if (version.stream().equals(stream)
                        || (descent != null && descent.ancestors().contains(stream))) {
                    keys.add(version.text().key());
                }
                Absorption absorbed = version.traits().absorbed();
                if (absorbed != null && seen.add(absorbed.into())) {
                    unread.add(absorbed.into());
                }
            });
        }
        return keys;
    }

    private Stream<MemoryVersion> versionsOf(String stream) {
        return store.readEvents(stream)
                .asStream()
                .map(event -> (Object) event.getPayload())
                .filter(MemoryVersion.class::isInstance)
                .map(MemoryVersion.class::cast);
    }
}
