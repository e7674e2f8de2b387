package dev.memoir.command.memory.fact;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.Provenance;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.message.Event;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.MemoryListener;
import dev.memoir.command.memory.derived.SourceChange;
import dev.memoir.command.runtime.eventstore.EventStreams;
import java.time.Instant;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** An LLM's verdict that one fact supersedes another holds only while the newer fact is there. */
@Component
public record FactVerdicts(MemoryRepository memories, EventStreams streams) implements MemoryListener {

    /** A fact that a caller has pinned, rewritten or given a key is theirs, so no LLM retires it. */
    public static boolean maySupersede(MemoryState newer, MemoryState older) {
        return older.isFact()
                && !older.text().id().equals(newer.text().id())
                && older.traits().tier() != Tier.ARCHIVED
                && !older.traits().pinned()
                && !older.isEditedFact()
                && older.text().key() == null
                && FactScope.of(older).equals(FactScope.of(newer))
                && !older.traits().occurredAt().isAfter(newer.traits().occurredAt());
    }

    @Override
    public void onChange(SourceChange change, LoadedMemory fact) {
        if (change == SourceChange.DELETED || change == SourceChange.ERASED) {
            replacedBy(fact)
                    .filter(older -> older.text().key() == null
                            && fact.text().id().equals(older.text().supersededBy()))
                    .forEach(older -> memories.revise(older, older.state().movedToTier(Tier.HOT)));
        } else if (change == SourceChange.RESTORED && fact.state().isFact()) {
            // A fact that a caller brought back before the deletion has no version after it, and is left alone.
            Instant deletedAt = streams.eventAt(fact.stream(), fact.latest().version() - 1, Event.class)
                    .at();
            MemoryState restored =
                    memories.findUnlessDeleted(fact.stream()).orElseThrow().state();
            replacedBy(fact)
                    .filter(older -> older.latest().at().isAfter(deletedAt) && maySupersede(restored, older.state()))
                    .forEach(older -> memories.revise(
                            older, older.state().supersededBy(fact.text().id())));
        }
    }

    private Stream<LoadedMemory> replacedBy(LoadedMemory fact) {
        Provenance provenance = fact.text().provenance();
        return provenance == null
                ? Stream.empty()
                : provenance.replaced().stream()
                        .flatMap(id -> memories.find(Caller.saga(fact.latest().tenant(), "extraction"), id).stream());
    }
}
