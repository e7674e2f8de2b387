package dev.memoir.command.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.conversation.MessageDraft;
import dev.memoir.api.memory.Absorption;
import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.transfer.ArrivingMemory;
import dev.memoir.api.transfer.Import.ImportMemories;
import dev.memoir.api.transfer.Imported;
import dev.memoir.api.usage.Access;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.conversation.history.ConversationHistory;
import dev.memoir.command.memory.NewMemoryFactory;
import dev.memoir.command.memory.Superseding;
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
        ImportedFacts facts,
        ConversationHistory history,
        Superseding superseding,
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
            caller.userMeant(draft.userId());
            Instant now = clock.instant();
            if ((draft.expiresAt() != null && !draft.expiresAt().isAfter(now)) || !claimId(caller, memory)) {
                return Optional.empty();
            }
            MemoryState state = factory.firstState(draft, requireNonNullElse(memory.createdAt(), now))
                    .movedToTier(memory.tier());
            store(caller, memory, state);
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

    private void store(Caller caller, ArrivingMemory memory, MemoryState first) {
        String tenant = caller.tenant();
        String stream = memory.draft().stream();
        boolean fact = memory.origin() == Origin.EXTRACTED;
        MemoryText text = first.text()
                .with()
                .id(memory.id())
                .sources(memory.sources())
                .origin(fact || memory.origin() == Origin.MESSAGE ? memory.origin() : null)
                .supersededBy(memory.tier() == Tier.ARCHIVED ? memory.supersededBy() : null)
                .provenance(fact ? memory.provenance() : null)
                .build();
        MemoryState state =
                superseding.settleKey(tenant, stream, first.withText(text).editedAt(memory.editedAt()));
        List<LoadedMemory> sources = memory.sources().stream()
                .distinct()
                .filter(id -> !id.equals(memory.id()))
                .flatMap(id -> memories.find(caller, id).stream())
                .filter(source ->
                        Objects.equals(source.traits().agent(), state.traits().agent()))
                .toList();
        if (fact) {
            memories.add(tenant, stream, facts.link(tenant, stream, state, sources), clock.instant());
        } else {
            storeWithMergedSources(tenant, stream, state, sources);
        }
        if (text.origin() == Origin.MESSAGE && text.conversationId() != null) {
            String conversation =
                    history.conversationOf(tenant, state.traits().agent(), text.userId(), text.conversationId());
            MessageDraft message =
                    new MessageDraft(requireNonNull(text.role()), text.content(), null, null, null, null);
            history.append(conversation, Map.of(stream, history.describe(conversation, message)), false);
        }
    }

    /** Links a summary to those of its sources that are archived, so that it follows their changes. */
    private void storeWithMergedSources(String tenant, String stream, MemoryState state, List<LoadedMemory> found) {
        List<LoadedMemory> sources = found.stream()
                .filter(source -> source.traits().tier() == Tier.ARCHIVED
                        && source.mergedInto() == null
                        && !source.state().isFact())
                .toList();
        Descent descent = sources.isEmpty() ? null : new Sources(sources).descent(0);
        memories.add(tenant, stream, state.withTraits(state.traits().withDescent(descent)), clock.instant());
        sources.forEach(source -> memories.revise(source, source.state().merged(new Absorption(JOB, stream))));
    }
}
