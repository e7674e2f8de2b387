package dev.memoir.api.access;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import org.jspecify.annotations.Nullable;

/** Issues a key in the caller's tenant. A caller that is bound to an agent issues only keys bound to it. */
public record IssueKey(
        Caller caller,
        String keyId,
        String secretHash,
        Scope scope,
        @Nullable String agentId,
        @Nullable String name) implements Command<KeyView> {

    public IssueKey {
        if (Check.present("scope", scope) == Scope.ROOT) {
            throw new Refusal.Invalid("scope", "scope must be one of read, write, admin");
        }
        Check.name("agentId", agentId);
        Check.name("name", name);
    }
}
