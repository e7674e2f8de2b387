package dev.memoir.command.erasure;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.erasure.CompleteErasure;
import dev.memoir.api.erasure.Erase;
import dev.memoir.api.erasure.ErasureCandidate;
import dev.memoir.api.erasure.ErasureEvent.ErasureCompleted;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.ErasureEvent.KeysErased;
import dev.memoir.api.erasure.ErasureView;
import dev.memoir.api.erasure.RequestErasure;
import dev.memoir.api.erasure.Target;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.message.Event;
import dev.memoir.api.value.Tally;
import dev.memoir.command.agent.AgentCommandHandler;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.eventstore.PlainStreams;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.command.runtime.vault.StreamLookup;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.springframework.stereotype.Component;

@Component
final class ErasureCommandHandler {

    /** How far another node's clock may be ahead of this one's. */
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(2);

    private final EventStore store;
    private final PlainStreams streams;
    private final MemoryEraser memories;
    private final AgentCommandHandler agents;
    private final ContentKeyStore keys;
    private final StreamLookup lookup;
    private final Idempotency idempotency;
    private final InstantSource clock;
    private final Duration skew;

    ErasureCommandHandler(
            EventStore store,
            MemoryEraser memories,
            AgentCommandHandler agents,
            ContentKeyStore keys,
            StreamLookup lookup,
            Idempotency idempotency,
            InstantSource clock,
            Database database) {
        this.store = store;
        this.streams = new PlainStreams(store, "Erasure");
        this.memories = memories;
        this.agents = agents;
        this.keys = keys;
        this.lookup = lookup;
        this.idempotency = idempotency;
        this.clock = clock;
        this.skew = database.shared() ? CLOCK_SKEW : Duration.ZERO;
    }

    @CommandHandler
    ErasureView handle(RequestErasure command) {
        command.caller().require(Scope.WRITE);
        return idempotency.one(() -> request(command), (stream, version) -> ErasureView.of(requestOf(stream)));
    }

    private VersionedResult<ErasureView> request(RequestErasure command) {
        Caller caller = command.caller();
        Target target = command.target();
        if (target.agentId() != null) {
            agents.deleteIfPresent(caller, target.agentId());
        }
        Instant now = clock.instant();
        ErasureRequested request = new ErasureRequested(
                caller.tenant(),
                command.stream(),
                now,
                caller.actor(),
                caller.agent() == null ? null : caller.agent().stream(),
                target.by(),
                now.plus(skew),
                keys.create(caller.tenant(), command.stream()).seal(target));
        streams.append(request);
        return new VersionedResult<>(command.stream(), 1, ErasureView.of(request));
    }

    @CommandHandler
    Tally handle(Erase command) {
        String tenant = command.caller().tenant();
        String erasure = command.erasure();
        String stream = requireNonNullElse(erasure, "retention_" + tenant);
        String requestedBy =
                erasure == null ? command.caller().actor() : requestOf(erasure).requestedBy();
        long memoriesErased = streams.newest(stream)
                .map(newest -> newest instanceof KeysErased earlier ? earlier.memoriesErased() : 0L)
                .orElse(0L);
        List<ErasureCandidate> due = command.things().stream()
                .distinct()
                .filter(thing -> isDue(tenant, thing))
                .toList();
        Set<String> doomedKeys = new LinkedHashSet<>();
        for (ErasureCandidate thing : due) {
            doomedKeys.add(thing.stream());
            lookup.release(thing.stream());
            if (thing.kind() == ErasureCandidate.Kind.MEMORY) {
                memories.erase(thing.stream(), erasure, requestedBy);
                memoriesErased++;
            }
        }
        // Erasing one source makes a new revision of its summary, which may descend from another that is due.
        due.stream()
                .filter(thing -> thing.kind() == ErasureCandidate.Kind.MEMORY)
                .forEach(thing -> doomedKeys.addAll(memories.keysHolding(thing.stream())));
        if (!due.isEmpty()) {
            keys.erase(tenant, doomedKeys);
            streams.append(new KeysErased(tenant, stream, clock.instant(), List.copyOf(doomedKeys), memoriesErased));
        }
        return new Tally(due.size());
    }

    @CommandHandler
    Tally handle(CompleteErasure command) {
        if (streams.newest(command.erasure())
                .filter(ErasureCompleted.class::isInstance)
                .isPresent()) {
            return new Tally(0);
        }
        streams.append(new ErasureCompleted(command.caller().tenant(), command.erasure(), clock.instant()));
        return new Tally(1);
    }

    private boolean isDue(String tenant, ErasureCandidate thing) {
        Event newest = (Event) streams.newest(thing.stream()).orElseThrow();
        boolean stillDeleted = thing.deletion() == null
                || store.lastSequenceNumberFor(thing.stream()).equals(Optional.of(thing.deletion() - 1));
        boolean erased = thing.kind() == ErasureCandidate.Kind.MEMORY
                ? newest instanceof MemoryEvent.MemoryErased
                : keys.find(thing.stream()).isEmpty();
        return newest.tenant().equals(tenant) && stillDeleted && !erased;
    }

    private ErasureRequested requestOf(String erasure) {
        return (ErasureRequested) store.readEvents(erasure).next().getPayload();
    }
}
