package dev.memoir.command.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.RestoreMemory;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.collection.CollectionRef;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivedMemories;
import dev.memoir.command.memory.derived.SourceChange;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.commandhandling.CommandHandler;
import org.springframework.stereotype.Component;

/** Restores a deleted memory. If its collection was deleted since, it goes where that one's memories went. */
@Component
record RestoreCommandHandler(
        MemoryRepository memories,
        DerivedMemories derivedMemories,
        Superseding superseding,
        AgentDirectory agents,
        CollectionDirectory collections,
        Idempotency idempotency,
        InstantSource clock) {

    @CommandHandler
    MemoryView handle(RestoreMemory command) {
        command.caller().require(Scope.WRITE);
        return idempotency.runForView(() -> restore(command.caller(), command.memoryId()), memories::viewAt);
    }

    private VersionedResult<MemoryView> restore(Caller caller, String id) {
        if (memories.find(caller, id).isPresent()) {
            throw new Refusal.Conflict("The memory is not deleted");
        }
        LoadedMemory found =
                memories.findIncludingDeleted(caller, id).orElseThrow(() -> Refusal.NotFound.of("Memory", id));
        MemoryTraits traits = found.traits();
        if (traits.agent() != null && !agents.exists(traits.agent())) {
            throw new Refusal.Conflict("The memory cannot be restored, since its agent was deleted");
        }
        // What a source said before it was edited or deleted must not come back inside a derived memory.
        MemoryState last = derivedMemories
                .restorable(found)
                .orElseThrow(() -> new Refusal.Conflict(
                        "The memory cannot be restored, since it was made from others that have changed"));
        MemoryState wanted = last.withTraits(
                        last.traits().expiredAt(clock.instant()) ? last.traits().withExpiresAt(null) : last.traits())
                .in(collections.follow(traits.collection()).orElse(CollectionRef.NONE))
                .movedToTier(last.traits().tier() == Tier.ARCHIVED ? found.tierAfterWrite() : Tier.HOT);
        MemoryState state = superseding.settleKey(caller.tenant(), found.stream(), wanted);
        memories.restore(found, state);
        derivedMemories.onChange(SourceChange.RESTORED, List.of(found));
        return state.resultAt(found.latest());
    }
}
