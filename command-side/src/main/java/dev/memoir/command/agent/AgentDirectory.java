package dev.memoir.command.agent;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.vault.IdKind;
import dev.memoir.command.runtime.vault.StreamLookup;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds agents by id. An agent's id is in the {@link StreamLookup} for exactly as long as the agent exists. */
@Component
public final class AgentDirectory {

    private final StreamLookup lookup;

    AgentDirectory(StreamLookup lookup) {
        this.lookup = lookup;
    }

    /** The agent that a request is about, if it is about one. See {@link Caller#agentMeant}. */
    public Optional<Caller.BoundAgent> meant(Caller caller, @Nullable String named) {
        return Optional.ofNullable(caller.agentMeant(named)).map(id -> new Caller.BoundAgent(streamOf(caller, id), id));
    }

    public boolean exists(String stream) {
        return lookup.isBound(stream);
    }

    boolean has(String tenant, String id) {
        return find(tenant, id).isPresent();
    }

    Optional<String> find(String tenant, String id) {
        return lookup.find(tenant, IdKind.AGENT, id);
    }

    public String streamOf(Caller caller, String id) {
        return lookup.find(caller.tenant(), IdKind.AGENT, requireNonNull(caller.agentMeant(id)))
                // The key's own agent may have been deleted, and its id given to another, since the key was checked.
                .filter(stream -> caller.sees(caller.tenant(), stream))
                .orElseThrow(() -> Refusal.NotFound.of("Agent", id));
    }

    void add(String tenant, String id, String stream) {
        if (has(tenant, id)) {
            throw new Refusal.Conflict("An agent with the id '%s' already exists".formatted(id));
        }
        lookup.bind(tenant, IdKind.AGENT, id, stream);
    }

    void remove(String stream) {
        lookup.release(stream);
    }
}
