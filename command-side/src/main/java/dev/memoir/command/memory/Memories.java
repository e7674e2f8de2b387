package dev.memoir.command.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.idempotency.Idempotency;
import dev.memoir.command.idempotency.Outcome;
import dev.memoir.command.log.Aggregates;
import dev.memoir.command.vault.ContentKey;
import dev.memoir.command.vault.ContentKeys;
import dev.memoir.command.vault.Kind;
import dev.memoir.command.vault.Lookup;
import java.util.Optional;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.modelling.command.Aggregate;
import org.springframework.stereotype.Component;

/** Finds memories as callers see them, which takes more than their own streams: an owner's deletion is one event. */
@Component
final class Memories {

    private final Aggregates<Memory> aggregates;
    private final Lookup lookup;
    private final ContentKeys keys;
    private final AgentDirectory agents;
    private final CollectionDirectory collections;

    /** @param state in the collection that the memory is in now, which need not be the one that it was put in */
    record Found(Aggregate<Memory> memory, MemoryState state, ContentKey key) {}

    Memories(
            EventStore store, Lookup lookup, ContentKeys keys, AgentDirectory agents, CollectionDirectory collections) {
        this.aggregates = new Aggregates<>(Memory.class, MemoryVersion.class, store);
        this.lookup = lookup;
        this.keys = keys;
        this.agents = agents;
        this.collections = collections;
    }

    Outcome<MemoryView> add(String tenant, String stream, MemoryState state, ContentKey key) {
        return state.outcomeAt(
                aggregates.create(() -> new Memory(tenant, stream, state, key)).invoke(Memory::latest));
    }

    Found get(Caller caller, String id) {
        return find(caller, id).orElseThrow(() -> Refusal.NotFound.of("Memory", id));
    }

    Optional<Found> find(Caller caller, String id) {
        return lookup.candidate(caller.tenant(), Kind.MEMORY, id)
                .flatMap(aggregates::find)
                .flatMap(memory -> memory.invoke(root -> root.seenBy(caller)).flatMap(latest -> open(memory, latest)))
                .filter(found -> found.state().text().id().equals(id));
    }

    MemoryView viewAt(String stream, long version) {
        MemoryVersion event = aggregates.eventAt(stream, version, MemoryVersion.class);
        return keys.open(event.text(), MemoryText.class)
                .map(text -> MemoryView.of(version, event.at(), event.traits(), text))
                .orElseThrow(Idempotency::erased);
    }

    private Optional<Found> open(Aggregate<Memory> memory, MemoryVersion latest) {
        MemoryTraits traits = latest.traits();
        if (traits.agent() != null && !agents.exists(traits.agent())) {
            return Optional.empty();
        }
        return collections
                .follow(traits.collection())
                .flatMap(placement -> keys.find(latest.text().key())
                        .map(key -> new Found(
                                memory,
                                new MemoryState(traits, key.open(latest.text(), MemoryText.class)).in(placement),
                                key)));
    }
}
