package dev.memoir.command.access;

import dev.memoir.api.access.CreateTenant;
import dev.memoir.api.access.IssueKey;
import dev.memoir.api.access.KeyView;
import dev.memoir.api.access.Label;
import dev.memoir.api.access.ListKeys;
import dev.memoir.api.access.RevokeKey;
import dev.memoir.api.access.TenantView;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Tally;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.runtime.eventstore.Aggregates;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKey;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.command.runtime.vault.Credential;
import dev.memoir.command.runtime.vault.CredentialStore;
import dev.memoir.command.runtime.vault.KeyNames;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.modelling.command.Repository;
import org.axonframework.queryhandling.QueryHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

@Component
public record AccessCommandHandler(
        Repository<Tenant> tenants,
        Repository<ApiKey> apiKeys,
        CredentialStore credentials,
        AgentDirectory agents,
        ContentKeyStore keys,
        Idempotency idempotency,
        InstantSource clock) {

    @CommandHandler
    TenantView handle(CreateTenant command) {
        command.caller().require(Scope.ROOT);
        return idempotency.runForView(() -> create(command), (tenant, version) -> {
            throw shownOnce("the tenant", tenant);
        });
    }

    @CommandHandler
    KeyView handle(IssueKey command) {
        command.caller().require(Scope.ADMIN);
        return idempotency.runForView(() -> issue(command), (key, version) -> {
            throw shownOnce("the key", key);
        });
    }

    @CommandHandler
    Tally handle(RevokeKey command) {
        command.caller().require(Scope.ADMIN);
        return idempotency.run(() -> {
            if (!credentials.holds(command.caller(), command.keyId())) {
                throw Refusal.NotFound.of("Key", command.keyId());
            }
            revoke(command.keyId());
        });
    }

    /** Revokes a user's keys as part of the running command. The caller's own stays, so that it can read the outcome. */
    public void revokeOtherKeysOf(Caller caller, String userId) {
        credentials.boundTo(caller, userId).stream()
                .filter(key -> !key.equals(caller.actor()))
                .forEach(this::revoke);
    }

    private void revoke(String keyId) {
        apiKeys.load(keyId).execute(key -> key.revoke(clock.instant()));
        credentials.remove(keyId);
    }

    @QueryHandler
    ListKeys.Page handle(ListKeys query) {
        query.caller().require(Scope.ADMIN);
        return credentials.list(query.caller(), query.paging());
    }

    private VersionedResult<TenantView> create(CreateTenant command) {
        String tenant = command.tenant();
        Instant now = clock.instant();
        Sealed<Label> label = keys.create(tenant, tenant).seal(new Label(command.name()));
        Aggregates.create(tenants, () -> new Tenant(tenant, now, label));
        Caller founder = new Caller(tenant, command.caller().actor(), Scope.ADMIN, null);
        issue(new IssueKey(founder, command.keyId(), command.secretHash(), Scope.ADMIN, null, null));
        return new VersionedResult<>(tenant, 1, new TenantView(tenant, command.name(), now));
    }

    private VersionedResult<KeyView> issue(IssueKey command) {
        String tenant = command.caller().tenant();
        Optional<Caller.BoundAgent> agent = agents.meant(command.caller(), command.agentId());
        ContentKey key = keys.create(tenant, command.keyId());
        KeyNames names = new KeyNames(
                command.name(),
                agent.map(Caller.BoundAgent::id).orElse(null),
                command.caller().userMeant(command.userId()));
        Credential credential = new Credential(
                command.keyId(),
                tenant,
                command.scope(),
                agent.map(Caller.BoundAgent::stream).orElse(null),
                clock.instant(),
                key.seal(names),
                expiryOf(command));
        credentials.add(credential, command.secretHash(), names.userId());
        Aggregates.create(apiKeys, () -> new ApiKey(credential, key.seal(new Label(command.name()))));
        return new VersionedResult<>(command.keyId(), 1, credential.view(names));
    }

    private @Nullable Instant expiryOf(IssueKey command) {
        Instant wanted = command.expiresAt();
        if (wanted != null && !wanted.isAfter(clock.instant())) {
            throw new Refusal.Invalid("expiresAt", "expiresAt must be in the future");
        }
        return credentials
                .expiryOf(command.caller().actor())
                .filter(own -> wanted == null || wanted.isAfter(own))
                .orElse(wanted);
    }

    private static Refusal shownOnce(String kind, String id) {
        return new Refusal.Conflict(
                "This request already created %s '%s'. Its secret is shown only once".formatted(kind, id));
    }
}
