package dev.memoir.command.runtime.vault;

import dev.memoir.api.access.KeyView;
import dev.memoir.api.access.ListKeys;
import dev.memoir.api.access.Secret;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Micros;
import dev.memoir.api.value.Paging;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.common.port.KeyAuthenticator;
import dev.memoir.common.port.Unsealer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.stereotype.Component;

/**
 * The valid API keys, by the hashes of their secrets. It caches nothing, so a revocation holds on all nodes at once.
 */
@Component
public final class CredentialStore implements KeyAuthenticator {

    private static final String SELECT =
            "SELECT key_id, tenant, scope, agent, created_at, sealed FROM credential WHERE ";
    private static final Pattern KEY_ID = Pattern.compile("\\w+");

    private final Database database;
    private final Unsealer unsealer;

    public CredentialStore(Database database, Unsealer unsealer) {
        this.database = database;
        this.unsealer = unsealer;
    }

    @Override
    public Optional<Caller> authenticate(Secret secret) {
        return database.first(SELECT + "secret_hash = ?", CredentialStore::read, secret.hash())
                .flatMap(this::holder);
    }

    /** The caller that a key stands for, by the key's id. */
    public Optional<Caller> holderOf(String keyId) {
        return database.first(SELECT + "key_id = ?", CredentialStore::read, keyId)
                .flatMap(this::holder);
    }

    public void add(Credential key, String secretHash) {
        database.update(
                "INSERT INTO credential (key_id, secret_hash, tenant, scope, agent, created_at, sealed) VALUES (?, ?, ?, ?, ?, ?, ?)",
                key.keyId(),
                secretHash,
                key.tenant(),
                key.scope().name(),
                key.agent(),
                Micros.of(key.createdAt()),
                key.names().data());
    }

    /** Whether the key works, and is the caller's to see. */
    public boolean holds(Caller caller, String keyId) {
        // PostgreSQL fails on some text, such as a NUL, that no id has.
        return KEY_ID.matcher(keyId).matches()
                && database.first(SELECT + "key_id = ?", CredentialStore::read, keyId)
                        .filter(key -> caller.sees(key.tenant(), key.agent()))
                        .isPresent();
    }

    public void remove(String keyId) {
        database.update("DELETE FROM credential WHERE key_id = ?", keyId);
    }

    /** Removes the keys that are bound to an agent's stream. */
    public void removeAllOf(String agent) {
        database.update("DELETE FROM credential WHERE agent = ?", agent);
    }

    /** The keys that are the caller's to see, newest first. */
    public ListKeys.Page list(Caller caller, Paging paging) {
        Caller.BoundAgent agent = caller.agent();
        String seen = agent == null ? "tenant = ?" : "tenant = ? AND agent = ?";
        Object[] owner =
                agent == null ? new Object[] {caller.tenant()} : new Object[] {caller.tenant(), agent.stream()};
        long total = database.first("SELECT count(*) FROM credential WHERE " + seen, row -> row.getLong(1), owner)
                .orElseThrow();
        String page = " ORDER BY created_at DESC, key_id LIMIT " + paging.limit() + " OFFSET " + paging.offset();
        List<KeyView> items = database.list(SELECT + seen + page, CredentialStore::read, owner).stream()
                .map(key ->
                        key.view(unsealer.open(key.names(), KeyNames.class).orElseGet(() -> new KeyNames(null, null))))
                .toList();
        return new ListKeys.Page(items, total, paging.leavesMoreOf(total));
    }

    private Optional<Caller> holder(Credential key) {
        String agent = key.agent();
        if (agent == null) {
            return Optional.of(new Caller(key.tenant(), key.keyId(), key.scope(), null));
        }
        return unsealer.open(key.names(), KeyNames.class)
                .map(KeyNames::agentId)
                .map(id -> new Caller(key.tenant(), key.keyId(), key.scope(), new Caller.BoundAgent(agent, id)));
    }

    private static Credential read(ResultSet row) throws SQLException {
        String keyId = row.getString("key_id");
        return new Credential(
                keyId,
                row.getString("tenant"),
                Scope.valueOf(row.getString("scope")),
                row.getString("agent"),
                Micros.toInstant(row.getLong("created_at")),
                new Sealed<>(keyId, row.getString("sealed")));
    }
}
