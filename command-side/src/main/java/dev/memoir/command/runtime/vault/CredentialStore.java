package dev.memoir.command.runtime.vault;

import static java.util.Objects.requireNonNull;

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
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * The valid API keys, by the hashes of their secrets. It caches nothing, so a revocation holds on all nodes at once.
 */
@Component
public final class CredentialStore implements KeyAuthenticator {

    private static final String SELECT =
            "SELECT key_id, tenant, scope, agent, created_at, sealed, expires_at FROM credential WHERE ";
    private static final Pattern KEY_ID = Pattern.compile("\\w+");

    /** A part of a WHERE clause, with its arguments. */
    private record Selection(String condition, List<String> arguments) {
        Object[] with(String... more) {
            return Stream.concat(arguments.stream(), Stream.of(more)).toArray();
        }
    }

    private final Database database;
    private final Unsealer unsealer;
    private final KeyedHash hash;
    private final InstantSource clock;

    public CredentialStore(Database database, Unsealer unsealer, KeyedHash hash, InstantSource clock) {
        this.database = database;
        this.hash = hash;
        this.clock = clock;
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

    /** @param userId of the user that the key is bound to */
    public void add(Credential key, String secretHash, @Nullable String userId) {
        database.update(
                "INSERT INTO credential (key_id, secret_hash, tenant, scope, agent, created_at, sealed, user_hash, expires_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                key.keyId(),
                secretHash,
                key.tenant(),
                key.scope().name(),
                key.agent(),
                Micros.of(key.createdAt()),
                key.names().data(),
                userId == null ? null : hash.of(key.tenant(), "user", userId),
                key.expiresAt() == null ? null : Micros.of(key.expiresAt()));
    }

    /** Whether the key has not been revoked, and is the caller's to see. */
    public boolean holds(Caller caller, String keyId) {
        Selection seen = seenBy(caller, caller.userId());
        // PostgreSQL fails on some text, such as a NUL, that no id has.
        return KEY_ID.matcher(keyId).matches()
                && database.first(
                                SELECT + seen.condition() + " AND key_id = ?", CredentialStore::read, seen.with(keyId))
                        .isPresent();
    }

    /** When a key expires, if it does. */
    public Optional<Instant> expiryOf(String keyId) {
        return database.first(SELECT + "key_id = ?", CredentialStore::read, keyId)
                .map(Credential::expiresAt);
    }

    /** The ids of those of a user's keys that are the caller's to see. */
    public List<String> boundTo(Caller caller, String userId) {
        Selection seen = seenBy(caller, userId);
        return database.list(SELECT + seen.condition(), row -> row.getString("key_id"), seen.with());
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
        Selection selection = seenBy(caller, caller.userId());
        String seen = selection.condition();
        Object[] owner = selection.with();
        long total = database.first("SELECT count(*) FROM credential WHERE " + seen, row -> row.getLong(1), owner)
                .orElseThrow();
        String page = " ORDER BY created_at DESC, key_id LIMIT " + paging.limit() + " OFFSET " + paging.offset();
        List<KeyView> items = database.list(SELECT + seen + page, CredentialStore::read, owner).stream()
                .map(key -> key.view(
                        unsealer.open(key.names(), KeyNames.class).orElseGet(() -> new KeyNames(null, null, null))))
                .toList();
        return new ListKeys.Page(items, total, paging.leavesMoreOf(total));
    }

    private Selection seenBy(Caller caller, @Nullable String userId) {
        StringBuilder condition = new StringBuilder("tenant = ?");
        List<String> arguments = new ArrayList<>(List.of(caller.tenant()));
        if (caller.agent() != null) {
            condition.append(" AND agent = ?");
            arguments.add(caller.agent().stream());
        }
        if (userId != null) {
            condition.append(" AND user_hash = ?");
            arguments.add(hash.of(caller.tenant(), "user", userId));
        }
        return new Selection(condition.toString(), arguments);
    }

    private Optional<Caller> holder(Credential key) {
        if (key.expiresAt() != null && !key.expiresAt().isAfter(clock.instant())) {
            return Optional.empty();
        }
        String agent = key.agent();
        return unsealer.open(key.names(), KeyNames.class)
                .map(names -> new Caller(
                        key.tenant(),
                        key.keyId(),
                        key.scope(),
                        agent == null ? null : new Caller.BoundAgent(agent, requireNonNull(names.agentId())),
                        names.userId()));
    }

    private static Credential read(ResultSet row) throws SQLException {
        String keyId = row.getString("key_id");
        return new Credential(
                keyId,
                row.getString("tenant"),
                Scope.valueOf(row.getString("scope")),
                row.getString("agent"),
                Micros.toInstant(row.getLong("created_at")),
                new Sealed<>(keyId, row.getString("sealed")),
                row.getObject("expires_at") == null ? null : Micros.toInstant(row.getLong("expires_at")));
    }
}
