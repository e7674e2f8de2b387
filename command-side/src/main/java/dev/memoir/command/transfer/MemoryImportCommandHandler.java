package dev.memoir.command.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.Absorption;
import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.transfer.ArrivingMemory;
import dev.memoir.api.transfer.Import.ImportMemories;
import dev.memoir.api.transfer.Imported;
import dev.memoir.api.usage.Access;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.memory.NewMemoryFactory;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.Sources;
import dev.memoir.command.tiering.ImportedAccessLog;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.axonframework.commandhandling.CommandHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Imports memories with their ids and times. A first version holds from the import on, so past reads are unchanged. */
@Component
record MemoryImportCommandHandler(
        MemoryRepository memories,
        AgentDirectory agents,
        CollectionDirectory collections,
        ImportedAccessLog accesses,
        InstantSource clock) {
    /** Takes the place of a compaction job's id. Jobs are not exported, so an imported merge cannot be undone. */
    private static final String JOB = "import";

    @CommandHandler
    Imported handle(ImportMemories command) {
        Caller caller = command.caller();
        caller.require(Scope.WRITE);
        NewMemoryFactory factory = new NewMemoryFactory(caller, agents, collections);
        Map<@Nullable String, List<Access>> reads = new HashMap<>();
        Imported imported = Imported.awaiting(command.memories(), memory -> {
            MemoryDraft draft = memory.draft();
            caller.agentMeant(draft.agentId());
            Instant now = clock.instant();
            if ((draft.expiresAt() != null && !draft.expiresAt().isAfter(now)) || !claimId(caller, memory)) {
                return Optional.empty();
            }
            MemoryState state = factory.firstState(draft, requireNonNullElse(memory.createdAt(), now))
                    .movedToTier(memory.tier());
            store(caller, memory, state, now);
            if (memory.accessCount() > 0) {
                reads.computeIfAbsent(state.traits().agent(), scope -> new ArrayList<>())
                        .add(new Access(
                                draft.stream(),
                                memory.accessCount(),
                                requireNonNullElse(memory.lastAccessedAt(), now)));
            }
            return Optional.of(memory.id());
        });
        reads.forEach((agent, counts) -> accesses.log(caller.tenant(), agent, counts));
        return imported;
    }

    private boolean claimId(Caller caller, ArrivingMemory memory) {
        return memory.id().equals(memory.draft().stream())
                || memories.claimId(caller, memory.id(), memory.draft().stream());
    }

    /** Links a summary to those of its sources that exist and are archived, so that it follows their changes. */
    private void store(Caller caller, ArrivingMemory memory, MemoryState state, Instant now) {
        String stream = memory.draft().stream();
        List<LoadedMemory> sources = memory.sources().stream()
                .distinct()
                .filter(id -> !id.equals(memory.id()))
                .flatMap(id -> memories.find(caller, id).stream())
                .filter(source ->
                        Objects.equals(source.traits().agent(), state.traits().agent()))
                .filter(source -> source.traits().tier() == Tier.ARCHIVED && source.mergedInto() == null)
                .toList();
        Descent descent = sources.isEmpty() ? null : new Sources(sources).descent(0);
        MemoryText text =
                state.text().with().id(memory.id()).sources(memory.sources()).build();
        memories.add(caller.tenant(), stream, new MemoryState(state.traits().withDescent(descent), text), now);
        sources.forEach(source -> memories.revise(source, source.state().merged(new Absorption(JOB, stream))));
    }
}
