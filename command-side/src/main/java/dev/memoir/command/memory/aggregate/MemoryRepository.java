package dev.memoir.command.memory.aggregate;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.Absorption;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.runtime.eventstore.Aggregates;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKey;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.command.runtime.vault.IdKind;
import dev.memoir.command.runtime.vault.StreamLookup;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.modelling.command.Aggregate;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds memories as callers see them, which takes more than their own streams: an owner's deletion is one event. */
@Component
public final class MemoryRepository {

    private final Aggregates<Memory> aggregates;
    private final StreamLookup lookup;
    private final ContentKeyStore keys;
    private final AgentDirectory agents;
    private final CollectionDirectory collections;
    private final InstantSource clock;

    /** @param state in the collection that the memory is in now, which need not be the one that it was put in */
    public record Found(Aggregate<Memory> memory, MemoryState state, ContentKey key) {
        public String stream() {
            return memory.identifierAsString();
        }

        /** The stream of the memory that it has been merged into, if it has. */
        public @Nullable String into() {
            Absorption absorbed = state.traits().absorbed();
            return absorbed == null ? null : absorbed.into();
        }
    }

    public MemoryRepository(
            EventStore store,
            StreamLookup lookup,
            ContentKeyStore keys,
            AgentDirectory agents,
            CollectionDirectory collections,
            InstantSource clock) {
        this.aggregates = new Aggregates<>(Memory.class, MemoryVersion.class, store);
        this.lookup = lookup;
        this.keys = keys;
        this.agents = agents;
        this.collections = collections;
        this.clock = clock;
    }

    public VersionedResult<MemoryView> add(String tenant, String stream, MemoryState state, ContentKey key) {
        return add(tenant, stream, state, key, state.traits().createdAt());
    }

    public VersionedResult<MemoryView> add(
            String tenant, String stream, MemoryState state, ContentKey key, Instant at) {
        return state.outcomeAt(aggregates
                .create(() -> new Memory(tenant, stream, state, key, at))
                .invoke(Memory::latest));
    }

    /** Gives an id to a stream that is about to be added, unless a memory that a get would find has it. */
    public boolean claim(Caller caller, String id, String stream) {
        if (find(caller, id).isPresent()) {
            return false;
        }
        if (caller.agent() != null && heldBeyond(caller, id)) {
            throw new Refusal.Conflict("The id '%s' is taken".formatted(id));
        }
        lookup.find(caller.tenant(), IdKind.MEMORY, id).ifPresent(lookup::release);
        lookup.bind(caller.tenant(), IdKind.MEMORY, id, stream);
        return true;
    }

    /** Whether the id is that of a memory which a bound key cannot see, and which is there or can be restored. */
    private boolean heldBeyond(Caller bound, String id) {
        return lastWritten(new Caller(bound.tenant(), bound.actor(), bound.scope(), null), id)
                .map(found -> found.state().traits())
                .filter(traits -> !bound.sees(bound.tenant(), traits.agent()))
                .filter(traits -> traits.agent() == null || agents.exists(traits.agent()))
                .isPresent();
    }

    public Found get(Caller caller, String id) {
        return find(caller, id).orElseThrow(() -> Refusal.NotFound.of("Memory", id));
    }

    public Optional<Found> find(Caller caller, String id) {
        return lookup.candidate(caller.tenant(), IdKind.MEMORY, id)
                .flatMap(aggregates::find)
                .flatMap(memory -> memory.invoke(root -> root.seenBy(caller)).flatMap(latest -> open(memory, latest)))
                .filter(found -> found.state().text().id().equals(id));
    }

    /** A memory as it was last written, whatever has become of it since, unless it was erased. */
    public Optional<Found> lastWritten(Caller caller, String id) {
        return lookup.candidate(caller.tenant(), IdKind.MEMORY, id)
                .flatMap(aggregates::find)
                .flatMap(memory -> {
                    MemoryVersion latest = memory.invoke(Memory::latest);
                    return caller.sees(latest.tenant(), latest.traits().agent())
                            ? asWritten(memory, latest)
                            : Optional.empty();
                })
                .filter(found -> found.state().text().id().equals(id));
    }

    /** For a stream that came from the log or the read models, not from a caller. */
    public Optional<Found> byStream(String stream) {
        Aggregate<Memory> memory = aggregates.load(stream);
        return memory.invoke(Memory::present).flatMap(latest -> open(memory, latest));
    }

    /** Whether a memory is the tenant's, and has not changed since it was seen. */
    public boolean isAt(String tenant, MemoryAt seen) {
        return unchanged(tenant, seen).isPresent();
    }

    public Aggregate<Memory> load(String stream) {
        return aggregates.load(stream);
    }

    /** A memory that has no deletion of its own, although it may have expired or lost its owner. */
    public Optional<Found> undeleted(String stream) {
        Aggregate<Memory> memory = load(stream);
        return memory.invoke(Memory::present).flatMap(latest -> asWritten(memory, latest));
    }

    private Optional<Found> asWritten(Aggregate<Memory> memory, MemoryVersion version) {
        return keys.find(version.text().key())
                .map(key -> new Found(
                        memory, new MemoryState(version.traits(), key.open(version.text(), MemoryText.class)), key));
    }

    /** Makes a new version. One that descends from other memories gets a key of its own. */
    public void revise(Found found, MemoryState state) {
        MemoryVersion latest = found.memory().invoke(Memory::latest);
        ContentKey key;
        if (state.traits().descent() != null) {
            key = revisionKey(latest.tenant(), found.stream(), latest.version() + 1);
        } else {
            key = latest.traits().descent() == null
                    ? found.key()
                    : keys.find(found.stream()).orElseThrow();
        }
        found.memory().execute(memory -> memory.update(state, key, clock.instant()));
    }

    public ContentKey revisionKey(String tenant, String stream, long version) {
        return keys.create(tenant, stream + "/" + version);
    }

    public void delete(Found found, Expected expected) {
        found.memory().execute(memory -> memory.delete(expected, clock.instant()));
    }

    /** Deletes a memory that is at this version and has expired, whatever has become of its owners. */
    public boolean expire(String tenant, MemoryAt seen) {
        Instant now = clock.instant();
        Optional<Aggregate<Memory>> due = unchanged(tenant, seen)
                .filter(memory -> memory.invoke(Memory::latest).traits().expiredAt(now));
        due.ifPresent(memory -> memory.execute(root -> root.delete(Expected.ANY, now)));
        return due.isPresent();
    }

    /** A memory that is still at this version, whatever has become of its owners. */
    public Optional<Aggregate<Memory>> unchanged(String tenant, MemoryAt seen) {
        Aggregate<Memory> memory = aggregates.load(seen.stream());
        return memory.invoke(Memory::present)
                .filter(latest -> latest.tenant().equals(tenant) && latest.version() == seen.version())
                .map(latest -> memory);
    }

    /** The memory as it was last written, if it has been merged into another. */
    public Optional<Found> absorbed(Aggregate<Memory> memory) {
        MemoryVersion latest = memory.invoke(Memory::latest);
        return Optional.ofNullable(latest.traits().absorbed()).flatMap(absorption -> asWritten(memory, latest));
    }

    public MemoryView viewAt(String stream, long version) {
        MemoryVersion event = aggregates.eventAt(stream, version, MemoryVersion.class);
        return keys.open(event.text(), MemoryText.class)
                .map(text -> MemoryView.of(version, event.at(), event.traits(), text))
                .orElseThrow(Idempotency::erased);
    }

    private Optional<Found> open(Aggregate<Memory> memory, MemoryVersion latest) {
        MemoryTraits traits = latest.traits();
        if (traits.expiredAt(clock.instant()) || (traits.agent() != null && !agents.exists(traits.agent()))) {
            return Optional.empty();
        }
        return collections
                .follow(traits.collection())
                .flatMap(collectionRef -> asWritten(memory, latest)
                        .map(found -> new Found(memory, found.state().in(collectionRef), found.key())));
    }
}
