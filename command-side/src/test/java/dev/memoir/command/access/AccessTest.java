package dev.memoir.command.access;

import static dev.memoir.command.Requests.READER;
import static dev.memoir.command.Requests.STRANGER;
import static dev.memoir.command.Requests.WRITER;
import static dev.memoir.command.Requests.createAgent;
import static dev.memoir.command.Requests.createCollection;
import static dev.memoir.command.Requests.draft;
import static dev.memoir.command.Requests.renameAgent;
import static dev.memoir.command.Requests.renameCollection;
import static dev.memoir.command.Requests.rewrite;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.access.AccessEvent.KeyIssued;
import dev.memoir.api.access.AccessEvent.KeyRevoked;
import dev.memoir.api.access.CreateTenant;
import dev.memoir.api.access.IssueKey;
import dev.memoir.api.access.KeyView;
import dev.memoir.api.access.Label;
import dev.memoir.api.access.RevokeKey;
import dev.memoir.api.access.Secret;
import dev.memoir.api.agent.DeleteAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.collection.DeleteCollection;
import dev.memoir.api.memory.DeleteMemories;
import dev.memoir.api.memory.DeleteMemory;
import dev.memoir.api.memory.StoreMemories;
import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Ids;
import dev.memoir.command.AggregateScenario;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.runtime.vault.ContentKey;
import dev.memoir.command.runtime.vault.Credential;
import dev.memoir.command.runtime.vault.CredentialStore;
import dev.memoir.command.runtime.vault.KeyNames;
import java.util.List;
import java.util.stream.Stream;
import org.axonframework.test.aggregate.TestExecutor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AccessTest extends AggregateScenario<ApiKey> {

    private static final Caller ADMIN = new Caller(TENANT, "key_admin", Scope.ADMIN, null);

    private final String id = Ids.key();
    private final Secret secret = Secret.generate();
    private final CredentialStore credentials = node.bean(CredentialStore.class);

    AccessTest() {
        super(
                ApiKey.class,
                fixture -> new AccessCommandHandler(
                        node.bean(org.axonframework.config.Configuration.class).repository(Tenant.class),
                        fixture.getRepository(),
                        node.bean(CredentialStore.class),
                        node.bean(AgentDirectory.class),
                        keys,
                        idempotency,
                        CLOCK));
    }

    @Test
    void aBoundKeyIssuesKeysThatAreBoundToItsAgent() {
        Caller scout = node.newAgent(id);

        fixture.givenNoPriorActivity()
                .when(new IssueKey(scout, id, secret.hash(), Scope.READ, null, "Nightly"))
                .expectResultMessagePayload(
                        new KeyView(id, "Nightly", Scope.READ, scout.agent().id(), NOW))
                .expectEventsMatching(only(() -> new KeyIssued(
                        TENANT, id, NOW, Scope.READ, scout.agent().stream(), holding(id, new Label("Nightly")))));
        assertThat(credentials.authenticate(secret)).contains(new Caller(TENANT, id, Scope.READ, scout.agent()));
    }

    @Test
    void aBoundKeyIssuesNoKeyForAnotherAgent() {
        refused(Refusal.CrossAgent.class, fixture.givenNoPriorActivity().when(issue(node.newAgent(id), "other")));
    }

    @Test
    void aKeyForAnUnknownAgentIsNotIssued() {
        refused(Refusal.NotFound.class, fixture.givenNoPriorActivity().when(issue(ADMIN, "nobody")));
    }

    @Test
    void aWriteKeyIssuesNoKeys() {
        refused(Refusal.Forbidden.class, fixture.givenNoPriorActivity().when(issue(WRITER, null)));
    }

    @Test
    void aRevokedKeyStopsWorking() {
        givenKey().when(new RevokeKey(ADMIN, id)).expectEvents(new KeyRevoked(TENANT, id, NOW));

        assertThat(credentials.authenticate(secret)).isEmpty();
    }

    @Test
    void aWriteKeyRevokesNoKeys() {
        refused(Refusal.Forbidden.class, givenKey().when(new RevokeKey(WRITER, id)));
    }

    @Test
    void anotherTenantDoesNotFindAKey() {
        refused(Refusal.NotFound.class, givenKey().when(new RevokeKey(STRANGER, id)));
    }

    @Test
    void aBoundKeyDoesNotFindAKeyThatIsNotItsAgents() {
        refused(Refusal.NotFound.class, givenKey().when(new RevokeKey(node.newAgent(id), id)));
    }

    @Test
    void onlyTheRootKeyCreatesTenants() {
        refused(
                Refusal.Forbidden.class,
                fixture.givenNoPriorActivity().when(new CreateTenant(ADMIN, Ids.tenant(), "Acme", id, secret.hash())));
    }

    @ParameterizedTest
    @MethodSource
    void aReadKeyChangesNothing(Command<?> command) {
        assertThatThrownBy(() -> node.send(command)).isInstanceOf(Refusal.Forbidden.class);
    }

    static Stream<Command<?>> aReadKeyChangesNothing() {
        return Stream.of(
                createAgent(READER, "scout"),
                renameAgent(READER, "scout", Expected.ANY, "Ranger"),
                new DeleteAgent(READER, "scout", Expected.ANY),
                createCollection(READER, "Notes"),
                renameCollection(READER, "col_1", Expected.ANY, "Diary"),
                new DeleteCollection(READER, "col_1", Expected.ANY, false, null),
                new StoreMemory(READER, draft("Tea", null, null)),
                new StoreMemories(READER, List.of(draft("Tea", null, null))),
                rewrite(READER, "mem_1", "Coffee"),
                new DeleteMemory(READER, "mem_1", Expected.ANY),
                new DeleteMemories(READER, List.of("mem_1")));
    }

    private IssueKey issue(Caller issuer, String agentId) {
        return new IssueKey(issuer, id, secret.hash(), Scope.READ, agentId, null);
    }

    private TestExecutor<ApiKey> givenKey() {
        ContentKey key = keys.create(TENANT, id);
        credentials.add(
                new Credential(id, TENANT, Scope.READ, null, EARLIER, key.seal(new KeyNames(null, null, null)), null),
                secret.hash(),
                null);
        assertThat(credentials.authenticate(secret)).isPresent();
        return fixture.given(new KeyIssued(TENANT, id, EARLIER, Scope.READ, null, key.seal(new Label(null))));
    }
}
