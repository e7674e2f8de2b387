package dev.memoir.command.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryPatch;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.RestoreMemory;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Change;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.collection.CollectionRef;
import dev.memoir.command.memory.aggregate.Memory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivedMemories;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.commandhandling.CommandHandler;
import org.springframework.stereotype.Component;

/** Brings deleted memories back, into what is left of their surroundings. */
@Component
final class RestoreCommandHandler {
    private final MemoryRepository memories;
    private final AgentDirectory agents;
    private final CollectionDirectory collections;
    private final Idempotency idempotency;
    private final InstantSource clock;

    RestoreCommandHandler(
            MemoryRepository memories,
            AgentDirectory agents,
            CollectionDirectory collections,
            Idempotency idempotency,
            InstantSource clock) {
        this.memories = memories;
        this.agents = agents;
        this.collections = collections;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @CommandHandler
    MemoryView handle(RestoreMemory command) {
        command.caller().require(Scope.WRITE);
        return idempotency.one(() -> restore(command.caller(), command.memoryId()), memories::viewAt);
    }

    private VersionedResult<MemoryView> restore(Caller caller, String id) {
        if (memories.find(caller, id).isPresent()) {
            throw new Refusal.Conflict("The memory is not deleted");
        }
        MemoryRepository.Found found =
                memories.lastWritten(caller, id).orElseThrow(() -> Refusal.NotFound.of("Memory", id));
        MemoryTraits traits = found.state().traits();
        if (traits.agent() != null && !agents.exists(traits.agent())) {
            throw new Refusal.Conflict("The memory cannot be restored, since its agent was deleted");
        }
        requireSources(found);
        Instant now = clock.instant();
        Change<Instant> expiry = traits.expiredAt(now) ? new Change<>(null) : null;
        MemoryState state = found.state()
                .patched(
                        new MemoryPatch(null, null, null, null, null, null, null, null, null, null, null, null, expiry),
                        collections.follow(traits.collection()).orElse(CollectionRef.NONE))
                .released(MemoryCommandHandler.tierAfterWrite(found));
        found.memory().execute(memory -> memory.restore(state, found.key(), now));
        new DerivedMemories(memories).withdraw(List.of(found));
        return state.outcomeAt(found.memory().invoke(Memory::latest));
    }

    /** What a source said before it was edited or deleted must not come back inside another memory. */
    private void requireSources(MemoryRepository.Found found) {
        Descent descent = found.state().traits().descent();
        if (descent != null
                && !descent.sources().stream()
                        .allMatch(source -> memories.byStream(source)
                                .filter(each -> found.stream().equals(each.into()))
                                .isPresent())) {
            throw new Refusal.Conflict(
                    "The memory cannot be restored, since it was made from others that have changed");
        }
    }
}
