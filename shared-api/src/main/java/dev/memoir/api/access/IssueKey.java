package dev.memoir.api.access;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Issues a key in the caller's tenant. A caller that is bound to an agent or a user issues only keys bound to the same, and a caller whose key expires issues none that outlasts it. */
public record IssueKey(
        Caller caller,
        String keyId,
        String secretHash,
        Scope scope,
        @Nullable String agentId,
        @Nullable String name,
        @Nullable String userId,
        @Nullable Instant expiresAt)
        implements Command<KeyView> {

    public IssueKey {
        if (Check.present("scope", scope) == Scope.ROOT) {
            throw new Refusal.Invalid("scope", "scope must be one of read, write, admin");
        }
        Check.name("agentId", agentId);
        Check.name("name", name);
        Check.name("userId", userId);
        Check.time("expiresAt", expiresAt);
    }

    /** A key that is bound to no user, and never expires. */
    public IssueKey(
            Caller caller,
            String keyId,
            String secretHash,
            Scope scope,
            @Nullable String agentId,
            @Nullable String name) {
        this(caller, keyId, secretHash, scope, agentId, name, null, null);
    }
}
