package dev.memoir.command.memory.aggregate;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.Descent;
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
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.eventstore.LatestStateRepository;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKey;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.command.runtime.vault.DerivationLinks;
import dev.memoir.command.runtime.vault.IdKind;
import dev.memoir.command.runtime.vault.StreamLookup;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.axonframework.modelling.command.Aggregate;
import org.springframework.stereotype.Component;

/**
 * Loads and saves memories. Deleting an agent or a collection is one event on the owner's stream, so whether a memory
 * still exists depends on its owners as well as on its own stream.
 */
@Component
public final class MemoryRepository extends LatestStateRepository<Memory> {
    private final EventStreams streams;
    private final StreamLookup lookup;
    private final ContentKeyStore keys;
    private final DerivationLinks links;
    private final AgentDirectory agents;
    private final CollectionDirectory collections;
    private final InstantSource clock;

    public MemoryRepository(
            EventStreams streams,
            StreamLookup lookup,
            ContentKeyStore keys,
            DerivationLinks links,
            AgentDirectory agents,
            CollectionDirectory collections,
            InstantSource clock) {
        super(Memory.class, MemoryVersion.class, streams.store());
        this.streams = streams;
        this.lookup = lookup;
        this.keys = keys;
        this.links = links;
        this.agents = agents;
        this.collections = collections;
        this.clock = clock;
    }

    public LoadedMemory get(Caller caller, String id) {
        return find(caller, id).orElseThrow(() -> Refusal.NotFound.of("Memory", id));
    }

    /** Finds what a get would: a memory that the caller may see, and that is neither deleted nor expired. */
    public Optional<LoadedMemory> find(Caller caller, String id) {
        return loadById(caller, id)
                .flatMap(this::unsealIfLive)
                .filter(found -> found.text().id().equals(id)
                        && caller.seesUser(found.text().userId()));
    }

    /** Finds a memory's last version even if it has been deleted since, but not if it has been erased. */
    public Optional<LoadedMemory> findIncludingDeleted(Caller caller, String id) {
        return loadById(caller, id)
                .flatMap(this::unseal)
                .filter(found -> found.text().id().equals(id)
                        && caller.seesUser(found.text().userId()));
    }

    /** As {@link #find}, for a stream that came from the log or the read models and so needs no access check. */
    public Optional<LoadedMemory> findByStream(String stream) {
        return unsealIfLive(load(stream));
    }

    /** As {@link #findByStream}, but also finds a memory that has expired or whose owner was deleted. */
    public Optional<LoadedMemory> findUnlessDeleted(String stream) {
        Aggregate<Memory> memory = load(stream);
        return memory.invoke(Memory::isDeleted) ? Optional.empty() : unseal(memory);
    }

    /** As {@link #findUnlessDeleted}, but also finds the last version of a deleted memory. */
    public Optional<LoadedMemory> findUnlessErased(String stream) {
        Aggregate<Memory> memory = load(stream);
        return memory.invoke(Memory::isErased) ? Optional.empty() : unseal(memory);
    }

    /** An earlier version, unless it has been erased. */
    public Optional<MemoryState> stateAt(MemoryAt at) {
        MemoryVersion event = streams.eventAt(at.stream(), at.version(), MemoryVersion.class);
        return keys.open(event.text(), MemoryText.class).map(text -> new MemoryState(event.traits(), text));
    }

    /** Finds a tenant's memory only if it is still at the version that a saga saw. */
    public Optional<Aggregate<Memory>> findUnchanged(String tenant, MemoryAt seen) {
        return Optional.<Aggregate<Memory>>of(load(seen.stream()))
                .filter(memory -> memory.invoke(root -> root.isAt(tenant, seen.version())));
    }

    public MemoryView viewAt(String stream, long version) {
        MemoryVersion event = streams.eventAt(stream, version, MemoryVersion.class);
        return keys.open(event.text(), MemoryText.class)
                .map(text -> MemoryView.of(version, event.at(), event.traits(), text))
                .orElseThrow(Idempotency::erased);
    }

    /** Adds a memory that is derived from no other, under a content key that the caller has made for its stream. */
    public VersionedResult<MemoryView> add(
            String tenant, String stream, MemoryState state, ContentKey key, Instant at) {
        return state.resultAt(Aggregates.create(this, () -> new Memory(tenant, stream, state, key, at))
                .invoke(Memory::latest));
    }

    public void add(String tenant, String stream, MemoryState state, Instant at) {
        Descent descent = state.traits().descent();
        add(
                tenant,
                stream,
                state,
                descent == null ? keys.create(tenant, stream) : linkToSources(tenant, stream, 1, descent),
                at);
    }

    /** Logs a new version. */
    public void revise(LoadedMemory memory, MemoryState state) {
        MemoryVersion latest = memory.latest();
        Descent descent = state.traits().descent();
        ContentKey key;
        if (descent != null) {
            key = linkToSources(latest.tenant(), memory.stream(), latest.version() + 1, descent);
        } else {
            key = latest.traits().descent() == null
                    ? memory.key()
                    : keys.find(memory.stream()).orElseThrow();
        }
        memory.aggregate().execute(root -> root.update(state, key, clock.instant()));
    }

    /** Logs the version with which a deleted memory comes back. A fact may come back with other sources. */
    public void restore(LoadedMemory memory, MemoryState state) {
        Descent descent = state.traits().descent();
        ContentKey key = descent != null && state.isFact()
                ? linkToSources(
                        memory.latest().tenant(),
                        memory.stream(),
                        memory.aggregate().invoke(Memory::nextVersion),
                        descent)
                : memory.key();
        memory.aggregate().execute(root -> root.restore(state, key, clock.instant()));
    }

    public void delete(LoadedMemory memory, Expected expected) {
        memory.aggregate().execute(root -> root.delete(expected, clock.instant()));
    }

    /** Binds an imported id to a stream that is about to be added. Returns false if a live memory has that id. */
    public boolean claimId(Caller caller, String id, String stream) {
        if (find(caller, id).isPresent()) {
            return false;
        }
        if (caller.bound() && belongsToAnotherOwner(caller, id)) {
            throw new Refusal.Conflict("The id '%s' is taken".formatted(id));
        }
        lookup.find(caller.tenant(), IdKind.MEMORY, id).ifPresent(lookup::release);
        lookup.bind(caller.tenant(), IdKind.MEMORY, id, stream);
        return true;
    }

    /** Whether a memory that a bound key cannot see has the id, and is live or could be restored. */
    private boolean belongsToAnotherOwner(Caller bound, String id) {
        return findIncludingDeleted(new Caller(bound.tenant(), bound.actor(), bound.scope(), null), id)
                .filter(found -> !bound.sees(bound.tenant(), found.traits().agent())
                        || !bound.seesUser(found.text().userId()))
                .map(LoadedMemory::traits)
                .filter(traits -> traits.agent() == null || agents.exists(traits.agent()))
                .isPresent();
    }

    /** Each derived version gets a content key of its own, so that erasing a source can erase just that version. */
    private ContentKey linkToSources(String tenant, String stream, long version, Descent descent) {
        links.add(descent.sources(), stream);
        return keys.create(tenant, stream + "/" + version);
    }

    private Optional<Aggregate<Memory>> loadById(Caller caller, String id) {
        return lookup.candidate(caller.tenant(), IdKind.MEMORY, id)
                .flatMap(this::loadIfPresent)
                .filter(memory -> memory.invoke(root -> root.isVisibleTo(caller)));
    }

    private Optional<LoadedMemory> unseal(Aggregate<Memory> memory) {
        MemoryVersion latest = memory.invoke(Memory::latest);
        return keys.find(latest.text().key())
                .map(key -> new LoadedMemory(
                        memory, new MemoryState(latest.traits(), key.open(latest.text(), MemoryText.class)), key));
    }

    /** The state names the collection that the memory is in now, which differs if its own was deleted. */
    private Optional<LoadedMemory> unsealIfLive(Aggregate<Memory> memory) {
        MemoryTraits traits = memory.invoke(Memory::latest).traits();
        if (memory.invoke(Memory::isDeleted)
                || traits.expiredAt(clock.instant())
                || (traits.agent() != null && !agents.exists(traits.agent()))) {
            return Optional.empty();
        }
        return collections
                .follow(traits.collection())
                .flatMap(collection -> unseal(memory)
                        .map(found -> new LoadedMemory(memory, found.state().in(collection), found.key())));
    }
}
