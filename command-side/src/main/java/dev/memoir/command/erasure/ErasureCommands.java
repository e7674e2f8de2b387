package dev.memoir.command.erasure;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.erasure.CompleteErasure;
import dev.memoir.api.erasure.Doomed;
import dev.memoir.api.erasure.Erase;
import dev.memoir.api.erasure.ErasureEvent.ErasureCompleted;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.ErasureEvent.KeysErased;
import dev.memoir.api.erasure.ErasureView;
import dev.memoir.api.erasure.RequestErasure;
import dev.memoir.api.erasure.Target;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.message.Event;
import dev.memoir.api.value.Tally;
import dev.memoir.command.agent.AgentCommands;
import dev.memoir.command.database.Database;
import dev.memoir.command.idempotency.Idempotency;
import dev.memoir.command.idempotency.Outcome;
import dev.memoir.command.log.Journal;
import dev.memoir.command.memory.MemoryErasure;
import dev.memoir.command.vault.ContentKeys;
import dev.memoir.command.vault.Lookup;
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
final class ErasureCommands {

    /** How far another node's clock may be ahead of this one's. */
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(2);

    private final EventStore store;
    private final Journal journal;
    private final MemoryErasure memories;
    private final AgentCommands agents;
    private final ContentKeys keys;
    private final Lookup lookup;
    private final Idempotency idempotency;
    private final InstantSource clock;
    private final Duration skew;

    ErasureCommands(
            EventStore store,
            MemoryErasure memories,
            AgentCommands agents,
            ContentKeys keys,
            Lookup lookup,
            Idempotency idempotency,
            InstantSource clock,
            Database database) {
        this.store = store;
        this.journal = new Journal(store, "Erasure");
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

    private Outcome<ErasureView> request(RequestErasure command) {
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
        journal.append(request);
        return new Outcome<>(command.stream(), 1, ErasureView.of(request));
    }

    @CommandHandler
    Tally handle(Erase command) {
        String tenant = command.caller().tenant();
        String erasure = command.erasure();
        String stream = requireNonNullElse(erasure, "retention_" + tenant);
        String requestedBy =
                erasure == null ? command.caller().actor() : requestOf(erasure).requestedBy();
        long memoriesErased = journal.newest(stream)
                .map(newest -> newest instanceof KeysErased earlier ? earlier.memoriesErased() : 0L)
                .orElse(0L);
        List<Doomed> due = command.things().stream()
                .distinct()
                .filter(thing -> isDue(tenant, thing))
                .toList();
        Set<String> doomedKeys = new LinkedHashSet<>();
        for (Doomed thing : due) {
            doomedKeys.add(thing.stream());
            lookup.release(thing.stream());
            if (thing.kind() == Doomed.Kind.MEMORY) {
                memories.erase(thing.stream(), erasure, requestedBy);
                memoriesErased++;
            }
        }
        // Erasing one source makes a new revision of its summary, which may descend from another that is due.
        due.stream()
                .filter(thing -> thing.kind() == Doomed.Kind.MEMORY)
                .forEach(thing -> doomedKeys.addAll(memories.keysHolding(thing.stream())));
        if (!due.isEmpty()) {
            keys.erase(tenant, doomedKeys);
            journal.append(new KeysErased(tenant, stream, clock.instant(), List.copyOf(doomedKeys), memoriesErased));
        }
        return new Tally(due.size());
    }

    @CommandHandler
    Tally handle(CompleteErasure command) {
        if (journal.newest(command.erasure())
                .filter(ErasureCompleted.class::isInstance)
                .isPresent()) {
            return new Tally(0);
        }
        journal.append(new ErasureCompleted(command.caller().tenant(), command.erasure(), clock.instant()));
        return new Tally(1);
    }

    private boolean isDue(String tenant, Doomed thing) {
        Event newest = (Event) journal.newest(thing.stream()).orElseThrow();
        boolean stillDeleted = thing.deletion() == null
                || store.lastSequenceNumberFor(thing.stream()).equals(Optional.of(thing.deletion() - 1));
        boolean erased = thing.kind() == Doomed.Kind.MEMORY
                ? newest instanceof MemoryEvent.MemoryErased
                : keys.find(thing.stream()).isEmpty();
        return newest.tenant().equals(tenant) && stillDeleted && !erased;
    }

    private ErasureRequested requestOf(String erasure) {
        return (ErasureRequested) store.readEvents(erasure).next().getPayload();
    }
}
