package dev.memoir.command.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.collection.CollectionRef;
import dev.memoir.command.memory.aggregate.MemoryState;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the drafts of one command into first versions. It looks each agent and collection up only once. */
public final class NewMemoryFactory {

    private final Caller caller;
    private final AgentDirectory agents;
    private final CollectionDirectory collections;
    private final Map<@Nullable String, Optional<Caller.BoundAgent>> owners = new HashMap<>();
    private final Map<@Nullable String, CollectionRef> collectionRefs = new HashMap<>();

    public NewMemoryFactory(Caller caller, AgentDirectory agents, CollectionDirectory collections) {
        this.caller = caller;
        this.agents = agents;
        this.collections = collections;
    }

    public MemoryState firstState(MemoryDraft draft, Instant createdAt) {
        return MemoryState.first(
                caller.userId() == null ? draft : draft.withUserId(caller.userMeant(draft.userId())),
                owners.computeIfAbsent(draft.agentId(), id -> agents.meant(caller, id))
                        .orElse(null),
                collectionRefs.computeIfAbsent(draft.collectionId(), id -> collections.named(caller.tenant(), id)),
                createdAt);
    }
}
