package dev.memoir.command.memory.fact;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.Tier;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.collection.CollectionRef;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivationPolicy;
import dev.memoir.command.memory.derived.DerivationPolicy.Reaction;
import dev.memoir.command.memory.derived.SourceChange;
import dev.memoir.command.memory.derived.Sources;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * A fact lasts while some message states it, and comes back when one is restored. A fact that a caller has rewritten is
 * theirs, and goes only when a source is erased.
 */
@Component
public record FactPolicy(
        MemoryRepository memories, CollectionDirectory collections, FactStatementTable table, InstantSource clock)
        implements DerivationPolicy {

    @Override
    public boolean governs(MemoryState derived) {
        return derived.isFact();
    }

    @Override
    public Reaction react(SourceChange change, LoadedMemory fact, List<LoadedMemory> changed) {
        return restated(fact, changed)
                .<Reaction>map(state -> state.equals(fact.state()) ? new Reaction.Keep() : new Reaction.Revise(state))
                .orElseGet(() -> new Reaction.Delete(List.of()));
    }

    @Override
    public Optional<MemoryState> returningWithSource(LoadedMemory deleted) {
        return deleted.state().isEditedFact() || table.isForgotten(deleted.stream())
                ? Optional.empty()
                : restorable(deleted);
    }

    @Override
    public Optional<MemoryState> restorable(LoadedMemory deleted) {
        CollectionRef collection =
                collections.follow(deleted.traits().collection()).orElse(CollectionRef.NONE);
        return restated(deleted, List.of())
                .map(state -> state.in(collection))
                .map(state -> verdictHasLapsed(deleted) ? state.movedToTier(Tier.HOT) : state);
    }

    /**
     * The fact as the messages that state it now make it. It is empty if there are none.
     *
     * @param changed some of its sources, as they were before the running command changed them
     */
    public Optional<MemoryState> restated(LoadedMemory fact, List<LoadedMemory> changed) {
        if (fact.state().isEditedFact()) {
            return Optional.of(fact.state());
        }
        return statementsOf(fact.stream()).map(statements -> {
            Map<String, LoadedMemory> known = new HashMap<>();
            statements.sources().memories().forEach(source -> known.put(source.stream(), source));
            changed.forEach(source -> known.put(source.stream(), source));
            List<LoadedMemory> earlier = requireNonNull(fact.traits().descent()).sources().stream()
                    .flatMap(stream ->
                            Optional.ofNullable(known.get(stream)).or(() -> memories.findUnlessErased(stream)).stream())
                    .toList();
            // A fact that has expired comes back only because a message that states it has not.
            MemoryTraits traits =
                    fact.traits().expiredAt(clock.instant()) ? fact.traits().withExpiresAt(null) : fact.traits();
            return statements.appliedTo(fact.state().withTraits(traits), new Sources(earlier));
        });
    }

    /** Those whose messages are all live. The records of those that the fact no longer cites are dropped. */
    Optional<Statements> statementsOf(String fact) {
        Map<String, List<LoadedMemory>> live = new HashMap<>();
        table.statementsOf(fact).forEach((last, messages) -> {
            List<LoadedMemory> found = messages.stream()
                    .flatMap(stream -> memories.findByStream(stream).stream())
                    .toList();
            if (found.size() == messages.size()) {
                live.put(last, found);
            }
        });
        if (live.isEmpty()) {
            return Optional.empty();
        }
        Statements statements = new Statements(List.copyOf(live.values()));
        if (live.size() > Statements.MAX) {
            statements.sources().memories().forEach(source -> live.remove(source.stream()));
            live.keySet().forEach(last -> table.remove(fact, last));
        }
        return Optional.of(statements);
    }

    /** Whether the fact that an LLM put in this one's place has gone while this one was deleted. */
    private boolean verdictHasLapsed(LoadedMemory deleted) {
        String newer = deleted.text().supersededBy();
        Caller caller = Caller.saga(deleted.latest().tenant(), "extraction");
        return newer != null
                && deleted.text().key() == null
                && memories.find(caller, newer).isEmpty()
                && memories.findIncludingDeleted(caller, newer)
                        .map(gone -> gone.state().isFact())
                        .orElse(true);
    }
}
