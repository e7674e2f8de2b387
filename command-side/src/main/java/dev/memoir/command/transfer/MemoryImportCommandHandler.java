package dev.memoir.command.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.Absorption;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.transfer.ArrivingMemory;
import dev.memoir.api.transfer.Import.ImportMemories;
import dev.memoir.api.transfer.Imported;
import dev.memoir.api.usage.Access;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.memory.NewMemoryFactory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivedMemories;
import dev.memoir.command.runtime.vault.ContentKey;
import dev.memoir.command.runtime.vault.ContentKeyStore;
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

/** An imported memory keeps its id and its own times. Its first version holds from the import, so no file rewrites the past. */
@Component
final class MemoryImportCommandHandler {
    /** Stands where a compaction job's id does. The job itself did not come along, so it cannot be undone. */
    private static final String JOB = "import";

    private final MemoryRepository memories;
    private final AgentDirectory agents;
    private final CollectionDirectory collections;
    private final ContentKeyStore keys;
    private final ImportedAccessLog accesses;
    private final InstantSource clock;

    MemoryImportCommandHandler(
            MemoryRepository memories,
            AgentDirectory agents,
            CollectionDirectory collections,
            ContentKeyStore keys,
            ImportedAccessLog accesses,
            InstantSource clock) {
        this.memories = memories;
        this.agents = agents;
        this.collections = collections;
        this.keys = keys;
        this.accesses = accesses;
        this.clock = clock;
    }

    @CommandHandler
    Imported handle(ImportMemories command) {
        Caller caller = command.caller();
        caller.require(Scope.WRITE);
        NewMemoryFactory arrivals = new NewMemoryFactory(caller, agents, collections);
        Map<@Nullable String, List<Access>> reads = new HashMap<>();
        Imported imported = Imported.awaiting(command.memories(), memory -> {
            MemoryDraft draft = memory.draft();
            caller.agentMeant(draft.agentId());
            Instant now = clock.instant();
            if ((draft.expiresAt() != null && !draft.expiresAt().isAfter(now)) || !claimId(caller, memory)) {
                return Optional.empty();
            }
            MemoryState state = arrivals.firstState(draft, requireNonNullElse(memory.createdAt(), now))
                    .knownAs(memory.id())
                    .released(memory.tier());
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
                || memories.claim(caller, memory.id(), memory.draft().stream());
    }

    /** A summary is tied to those of its sources that are here and archived, so that their text leaves it when they go. */
    private void store(Caller caller, ArrivingMemory memory, MemoryState state, Instant now) {
        String stream = memory.draft().stream();
        List<MemoryRepository.Found> sources = memory.sources().stream()
                .distinct()
                .filter(id -> !id.equals(memory.id()))
                .flatMap(id -> memories.find(caller, id).stream())
                .filter(source -> Objects.equals(
                        source.state().traits().agent(), state.traits().agent()))
                .filter(source -> source.state().traits().tier() == Tier.ARCHIVED && source.into() == null)
                .toList();
        MemoryState linked = state.derived(
                state.text().content(),
                state.text().tags(),
                state.traits().confidence(),
                memory.sources(),
                sources.isEmpty() ? null : DerivedMemories.descentFrom(sources, 0));
        ContentKey key = sources.isEmpty()
                ? keys.create(caller.tenant(), stream)
                : memories.revisionKey(caller.tenant(), stream, 1);
        memories.add(caller.tenant(), stream, linked, key, now);
        sources.forEach(source -> memories.revise(source, source.state().absorbed(new Absorption(JOB, stream))));
    }
}
