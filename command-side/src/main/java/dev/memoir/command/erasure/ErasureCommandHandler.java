package dev.memoir.command.erasure;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.erasure.AdvanceErasures;
import dev.memoir.api.erasure.CompleteErasures;
import dev.memoir.api.erasure.Erase;
import dev.memoir.api.erasure.ErasureCandidate;
import dev.memoir.api.erasure.ErasureEvent.ErasureCompleted;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.ErasureEvent.KeysErased;
import dev.memoir.api.erasure.ErasureView;
import dev.memoir.api.erasure.FindTargeted;
import dev.memoir.api.erasure.RequestErasure;
import dev.memoir.api.erasure.Target;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.message.Event;
import dev.memoir.api.value.Tally;
import dev.memoir.command.access.AccessCommandHandler;
import dev.memoir.command.agent.AgentCommandHandler;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.derived.DerivedMemories;
import dev.memoir.command.memory.derived.SourceChange;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.command.runtime.vault.MemoryHashes;
import dev.memoir.command.runtime.vault.StreamLookup;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.axonframework.commandhandling.CommandHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Erases an item by destroying its content keys, after which its events can no longer be unsealed. */
@Component
record ErasureCommandHandler(
        EventStreams streams,
        MemoryRepository memories,
        DerivedMemories derivedMemories,
        AgentCommandHandler agents,
        AccessCommandHandler access,
        ContentKeyStore keys,
        StreamLookup lookup,
        MemoryHashes hashes,
        Idempotency idempotency,
        InstantSource clock,
        Database database) {
    private static final String STREAM_TYPE = "Erasure";

    /** How far another node's clock may be ahead of this one's. */
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(2);

    @CommandHandler
    ErasureView handle(RequestErasure command) {
        command.caller().require(Scope.WRITE);
        return idempotency.runForView(() -> request(command), (stream, version) -> ErasureView.of(requestOf(stream)));
    }

    private VersionedResult<ErasureView> request(RequestErasure command) {
        Caller caller = command.caller();
        Target target = command.target().askedBy(caller);
        if (target.agentId() != null) {
            agents.deleteIfPresent(caller, target.agentId());
        } else if (target.userId() != null) {
            access.revokeOtherKeysOf(caller, target.userId());
        }
        Instant now = clock.instant();
        ErasureRequested request = new ErasureRequested(
                caller.tenant(),
                command.stream(),
                now,
                caller.actor(),
                caller.agent() == null ? null : caller.agent().stream(),
                target.by(),
                database.shared() ? now.plus(CLOCK_SKEW) : now,
                keys.create(caller.tenant(), command.stream()).seal(target));
        streams.append(STREAM_TYPE, request);
        return new VersionedResult<>(command.stream(), 1, ErasureView.of(request));
    }

    @CommandHandler
    Tally handle(Erase command) {
        return new Tally(erase(command.caller(), null, command.things()));
    }

    @CommandHandler
    Tally handle(AdvanceErasures command) {
        int erased = 0;
        for (FindTargeted.Page page : command.pages()) {
            ErasureCandidate target = new ErasureCandidate(ErasureCandidate.Kind.TARGET, page.erasure(), null);
            erased +=
                    erase(command.caller(), page.erasure(), page.things().isEmpty() ? List.of(target) : page.things());
        }
        return new Tally(erased);
    }

    /** @param erasure the stream of the request, or null if the things' restore window has ended */
    private int erase(Caller caller, @Nullable String erasure, List<ErasureCandidate> things) {
        String tenant = caller.tenant();
        String stream = requireNonNullElse(erasure, "retention_" + tenant);
        String requestedBy =
                erasure == null ? caller.actor() : requestOf(erasure).requestedBy();
        long memoriesErased = streams.newest(stream)
                .map(newest -> newest instanceof KeysErased earlier ? earlier.memoriesErased() : 0L)
                .orElse(0L);
        List<ErasureCandidate> due = things.stream()
                .distinct()
                .filter(candidate -> isDue(tenant, candidate))
                .toList();
        Set<String> keysToErase = new LinkedHashSet<>();
        for (ErasureCandidate candidate : due) {
            keysToErase.add(candidate.stream());
            lookup.release(candidate.stream());
            if (candidate.kind() == ErasureCandidate.Kind.MEMORY) {
                eraseMemory(candidate.stream(), erasure, requestedBy);
                memoriesErased++;
            }
        }
        // A second pass, because erasing a source rewrites its summary under a new key. That new version still holds
        // the text of the other sources, which may be erased by this command too.
        due.stream()
                .filter(candidate -> candidate.kind() == ErasureCandidate.Kind.MEMORY)
                .forEach(candidate -> keysToErase.addAll(derivedMemories.contentKeysHolding(candidate.stream())));
        for (String fact : factsLostWith(due, keysToErase)) {
            keysToErase.add(fact);
            keysToErase.addAll(derivedMemories.contentKeysHolding(fact));
            lookup.release(fact);
            eraseMemory(fact, erasure, requestedBy);
            memoriesErased++;
        }
        if (!due.isEmpty()) {
            keys.erase(tenant, keysToErase);
            streams.append(
                    STREAM_TYPE,
                    new KeysErased(tenant, stream, clock.instant(), List.copyOf(keysToErase), memoriesErased));
        }
        return due.size();
    }

    @CommandHandler
    Tally handle(CompleteErasures command) {
        List<String> open = command.erasures().stream()
                .filter(erasure -> !(streams.newest(erasure).orElseThrow() instanceof ErasureCompleted))
                .toList();
        open.forEach(erasure -> streams.append(
                STREAM_TYPE, new ErasureCompleted(command.caller().tenant(), erasure, clock.instant())));
        return new Tally(open.size());
    }

    /** Runs while the memory's content keys still exist, since the derived memories need its tags to drop them. */
    private void eraseMemory(String stream, @Nullable String erasure, String requestedBy) {
        Optional<LoadedMemory> before = memories.findUnlessDeleted(stream);
        memories.load(stream).execute(memory -> memory.erase(erasure, requestedBy, clock.instant()));
        hashes.release(stream);
        derivedMemories.onErasure(stream);
        derivedMemories.onChange(SourceChange.ERASED, before.stream().toList());
    }

    /** The facts whose last version is among those being erased, because no other message states them. */
    private List<String> factsLostWith(List<ErasureCandidate> erased, Set<String> erasedKeys) {
        return erased.stream()
                .filter(candidate -> candidate.kind() == ErasureCandidate.Kind.MEMORY)
                .flatMap(candidate -> derivedMemories.derivedFrom(candidate.stream()).stream())
                .distinct()
                .flatMap(stream -> memories.findUnlessErased(stream).stream())
                .filter(derived -> derived.state().isFact()
                        && erasedKeys.contains(derived.latest().text().key()))
                .map(LoadedMemory::stream)
                .toList();
    }

    private boolean isDue(String tenant, ErasureCandidate candidate) {
        if (candidate.kind() == ErasureCandidate.Kind.EXTRACTION_QUEUE) {
            // A queue has no events of its own.
            return keys.find(candidate.stream()).isPresent();
        }
        Event newest = streams.newest(candidate.stream()).orElseThrow();
        boolean stillDeleted =
                candidate.deletion() == null || streams.version(candidate.stream()) == candidate.deletion();
        boolean erased = candidate.kind() == ErasureCandidate.Kind.MEMORY
                ? newest instanceof MemoryEvent.MemoryErased
                : keys.find(candidate.stream()).isEmpty();
        return newest.tenant().equals(tenant) && stillDeleted && !erased;
    }

    private ErasureRequested requestOf(String erasure) {
        return streams.eventAt(erasure, 1, ErasureRequested.class);
    }
}
