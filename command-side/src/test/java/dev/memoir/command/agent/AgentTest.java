package dev.memoir.command.agent;

import static dev.memoir.command.Requests.STRANGER;
import static dev.memoir.command.Requests.WRITER;
import static dev.memoir.command.Requests.createAgent;
import static dev.memoir.command.Requests.renameAgent;

import dev.memoir.api.agent.AgentEvent.AgentCreated;
import dev.memoir.api.agent.AgentEvent.AgentDeleted;
import dev.memoir.api.agent.AgentEvent.AgentUpdated;
import dev.memoir.api.agent.AgentProfile;
import dev.memoir.api.agent.AgentView;
import dev.memoir.api.agent.CreateAgent;
import dev.memoir.api.agent.DeleteAgent;
import dev.memoir.api.agent.UpdateAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Tally;
import dev.memoir.command.AggregateScenario;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.vault.CredentialStore;
import org.axonframework.test.aggregate.TestExecutor;
import org.junit.jupiter.api.Test;

class AgentTest extends AggregateScenario<Agent> {

    private final String stream = Ids.agent();
    private final String id = Ids.next("chosen");
    private final AgentProfile profile = new AgentProfile(id, "Scout", "Finds things", null, JsonText.EMPTY_OBJECT);

    AgentTest() {
        super(
                Agent.class,
                fixture -> new AgentCommandHandler(
                        fixture.getRepository(),
                        new EventStreams(fixture.getEventStore()),
                        node.bean(AgentDirectory.class),
                        keys,
                        node.bean(CredentialStore.class),
                        idempotency,
                        CLOCK));
    }

    @Test
    void isCreatedWithItsProfileSealed() {
        fixture.givenNoPriorActivity()
                .when(new CreateAgent(WRITER, stream, profile))
                .expectResultMessagePayload(AgentView.of(profile, 1, NOW, NOW))
                .expectEventsMatching(only(() -> new AgentCreated(TENANT, stream, 1, NOW, holding(stream, profile))));
    }

    @Test
    void anIdInUseIsAConflict() {
        refused(Refusal.Conflict.class, givenAgent().when(createAgent(WRITER, id)));
    }

    @Test
    void anotherTenantMayUseTheSameId() {
        node.send(createAgent(STRANGER, id));

        fixture.givenNoPriorActivity().when(createAgent(WRITER, id)).expectSuccessfulHandlerExecution();
    }

    @Test
    void aBoundKeyCreatesNoAgents() {
        refused(
                Refusal.Forbidden.class,
                fixture.givenNoPriorActivity().when(createAgent(node.newAgent(id), "another")));
    }

    @Test
    void anUpdateReplacesOnlyWhatItNames() {
        AgentProfile wanted = new AgentProfile(id, "Scout", null, "Be brief", JsonText.EMPTY_OBJECT);

        givenAgent()
                .when(new UpdateAgent(
                        WRITER, id, Expected.version(1), null, new Change<>(null), new Change<>("Be brief"), null))
                .expectResultMessagePayload(AgentView.of(wanted, 2, EARLIER, NOW))
                .expectEventsMatching(only(() -> new AgentUpdated(TENANT, stream, 2, NOW, holding(stream, wanted))));
    }

    @Test
    void anUpdateThatChangesNothingMakesNoVersion() {
        givenAgent()
                .when(renameAgent(WRITER, id, Expected.ANY, "Scout"))
                .expectResultMessagePayload(AgentView.of(profile, 1, EARLIER, EARLIER))
                .expectNoEvents();
    }

    @Test
    void isDeleted() {
        givenAgent()
                .when(new DeleteAgent(WRITER, id, Expected.version(1)))
                .expectResultMessagePayload(new Tally(1))
                .expectEvents(new AgentDeleted(TENANT, stream, 2, NOW));
    }

    @Test
    void aStaleUpdateIsRefused() {
        refused(Refusal.Stale.class, givenAgent().when(renameAgent(WRITER, id, Expected.version(2), "Ranger")));
    }

    @Test
    void aStaleDeleteIsRefused() {
        refused(Refusal.Stale.class, givenAgent().when(new DeleteAgent(WRITER, id, Expected.version(2))));
    }

    @Test
    void anotherTenantDoesNotFindIt() {
        refused(Refusal.NotFound.class, givenAgent().when(new DeleteAgent(STRANGER, id, Expected.ANY)));
    }

    @Test
    void anotherAgentsKeyMayNotNameIt() {
        Caller other = node.newAgent(Ids.next("other"));

        refused(Refusal.CrossAgent.class, givenAgent().when(renameAgent(other, id, Expected.ANY, "Ranger")));
    }

    private TestExecutor<Agent> givenAgent() {
        node.bean(AgentDirectory.class).add(TENANT, id, stream);
        return fixture.given(new AgentCreated(
                TENANT, stream, 1, EARLIER, keys.create(TENANT, stream).seal(profile)));
    }
}
