package dev.memoir.command.runtime.vault;

import dev.memoir.api.access.KeyView;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.sealing.Sealed;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A valid API key, as the vault stores it.
 *
 * @param agent the stream of the agent that it is bound to
 * @param names sealed under the content key that has the API key's id
 */
public record Credential(
        String keyId,
        String tenant,
        Scope scope,
        @Nullable String agent,
        Instant createdAt,
        Sealed<KeyNames> names,
        @Nullable Instant expiresAt) {

    public KeyView view(KeyNames opened) {
        return new KeyView(keyId, opened.name(), scope, opened.agentId(), createdAt, opened.userId(), expiresAt);
    }
}
