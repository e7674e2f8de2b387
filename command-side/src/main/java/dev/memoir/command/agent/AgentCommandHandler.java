package dev.memoir.command.agent;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.agent.AgentEvent;
import dev.memoir.api.agent.AgentEvent.AgentCreated;
import dev.memoir.api.agent.AgentEvent.AgentUpdated;
import dev.memoir.api.agent.AgentProfile;
import dev.memoir.api.agent.AgentView;
import dev.memoir.api.agent.CreateAgent;
import dev.memoir.api.agent.DeleteAgent;
import dev.memoir.api.agent.UpdateAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.transfer.Import;
import dev.memoir.api.transfer.Imported;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.eventstore.Aggregates;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKey;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.command.runtime.vault.CredentialStore;
import java.time.InstantSource;
import java.util.Optional;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.modelling.command.Aggregate;
import org.axonframework.modelling.command.Repository;
import org.springframework.stereotype.Component;

@Component
public final class AgentCommandHandler {

    private final Repository<Agent> agents;
    private final EventStreams streams;
    private final AgentDirectory directory;
    private final ContentKeyStore keys;
    private final CredentialStore credentials;
    private final Idempotency idempotency;
    private final InstantSource clock;

    AgentCommandHandler(
            Repository<Agent> agents,
            EventStreams streams,
            AgentDirectory directory,
            ContentKeyStore keys,
            CredentialStore credentials,
            Idempotency idempotency,
            InstantSource clock) {
        this.agents = agents;
        this.streams = streams;
        this.directory = directory;
        this.keys = keys;
        this.credentials = credentials;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @CommandHandler
    AgentView handle(CreateAgent command) {
        command.caller().require(Scope.WRITE);
        command.caller().requireUnbound("create agents");
        return idempotency.runForView(() -> create(command), this::viewAt);
    }

    @CommandHandler
    AgentView handle(UpdateAgent command) {
        command.caller().require(Scope.WRITE);
        command.caller().requireNoUser("change agents");
        return idempotency.runForView(() -> update(command), this::viewAt);
    }

    @CommandHandler
    Tally handle(DeleteAgent command) {
        command.caller().require(Scope.WRITE);
        command.caller().requireNoUser("delete agents");
        return idempotency.run(() -> delete(command.caller(), command.agentId(), command.expected()));
    }

    /** Deletes the agent with an id, if there is one, as part of the running command. */
    public void deleteIfPresent(Caller caller, String id) {
        caller.requireNoUser("erase agents");
        if (directory.has(caller.tenant(), requireNonNull(caller.agentMeant(id)))) {
            delete(caller, id, Expected.ANY);
        }
    }

    private void delete(Caller caller, String id, Expected expected) {
        String stream = directory.streamOf(caller, id);
        agents.load(stream).execute(agent -> agent.delete(expected, clock.instant()));
        directory.remove(stream);
        credentials.removeAllOf(stream);
    }

    @CommandHandler
    Imported handle(Import.ImportAgents command) {
        Caller caller = command.caller();
        caller.require(Scope.WRITE);
        return Imported.counting(command.agents(), agent -> {
            caller.agentMeant(agent.profile().id());
            if (directory.has(caller.tenant(), agent.profile().id())) {
                return false;
            }
            caller.requireUnbound("create agents");
            create(agent);
            return true;
        });
    }

    /** The stream of the agent with an id. If there is none, it is created as part of the running command. */
    public String findOrCreate(Caller caller, String id, String newStream) {
        Optional<String> known =
                caller.bound() ? Optional.of(directory.streamOf(caller, id)) : directory.find(caller.tenant(), id);
        if (known.isPresent()) {
            return known.get();
        }
        return create(new CreateAgent(caller, newStream, AgentProfile.ofId(id))).stream();
    }

    private VersionedResult<AgentView> create(CreateAgent command) {
        String tenant = command.caller().tenant();
        directory.add(tenant, command.profile().id(), command.stream());
        ContentKey key = keys.create(tenant, command.stream());
        return Aggregates.create(
                        agents, () -> new Agent(tenant, command.stream(), clock.instant(), key.seal(command.profile())))
                .invoke(agent -> agent.outcome(key));
    }

    private VersionedResult<AgentView> update(UpdateAgent command) {
        String stream = directory.streamOf(command.caller(), command.agentId());
        ContentKey key = keys.find(stream).orElseThrow(() -> Refusal.NotFound.of("Agent", command.agentId()));
        Aggregate<Agent> loaded = agents.load(stream);
        loaded.execute(agent -> agent.update(command, key, clock.instant()));
        return loaded.invoke(agent -> agent.outcome(key));
    }

    private AgentView viewAt(String stream, long version) {
        AgentCreated created = streams.eventAt(stream, 1, AgentCreated.class);
        AgentEvent event = streams.eventAt(stream, version, AgentEvent.class);
        return keys.open(
                        event instanceof AgentUpdated updated ? updated.profile() : created.profile(),
                        AgentProfile.class)
                .map(profile -> AgentView.of(profile, version, created.at(), event.at()))
                .orElseThrow(Idempotency::erased);
    }
}
