package dev.memoir.api.caller;

import dev.memoir.api.refusal.Refusal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * On whose behalf a command or a query runs. It comes from the key, never from the request.
 *
 * @param actor the key's id, or the saga's name
 * @param agent the one agent that the key is bound to, if it is
 * @param userId the one user that the key is bound to, if it is
 */
public record Caller(
        String tenant,
        String actor,
        Scope scope,
        @Nullable BoundAgent agent,
        @Nullable String userId) {

    public static final String DEFAULT_TENANT = "tenant_default";

    public static final Caller ROOT = new Caller(DEFAULT_TENANT, "key_root", Scope.ROOT, null);

    /** An agent, by its stream and by the id that callers know. */
    public record BoundAgent(String stream, String id) {}

    /** A caller that is bound to no user. */
    public Caller(String tenant, String actor, Scope scope, @Nullable BoundAgent agent) {
        this(tenant, actor, scope, agent, null);
    }

    public static Caller saga(String tenant, String name) {
        return new Caller(tenant, "saga:" + name, Scope.ADMIN, null);
    }

    public void require(Scope needed) {
        if (scope.compareTo(needed) < 0) {
            throw new Refusal.Forbidden(
                    needed == Scope.ROOT
                            ? "Only the root key may do this"
                            : "This needs a key with the scope " + needed.name().toLowerCase(Locale.ROOT));
        }
    }

    public boolean bound() {
        return agent != null || userId != null;
    }

    /** Refuses a key that is bound to an agent or a user, for what reaches beyond them. */
    public void requireUnbound(String action) {
        if (agent != null) {
            throw new Refusal.Forbidden("A key that is bound to an agent may not " + action);
        }
        requireNoUser(action);
    }

    /** Refuses a key that is bound to a user, for what reaches beyond one user. */
    public void requireNoUser(String action) {
        if (userId != null) {
            throw new Refusal.Forbidden("A key that is bound to a user may not " + action);
        }
    }

    /** As {@link #agentMeant}, for users. */
    public @Nullable String userMeant(@Nullable String named) {
        if (userId != null && named != null && !named.equals(userId)) {
            throw new Refusal.Forbidden("A key that is bound to a user may not name another user");
        }
        return userId == null ? named : userId;
    }

    /** Whether the caller may see something that is about this user, or about none. */
    public boolean seesUser(@Nullable String owner) {
        return userId == null || userId.equals(owner);
    }

    /**
     * Returns the agent id that a request refers to. A key that is bound to an agent may name only that agent, and
     * refers to it by default.
     */
    public @Nullable String agentMeant(@Nullable String named) {
        if (agent == null) {
            return named;
        }
        if (named != null && !named.equals(agent.id())) {
            throw new Refusal.CrossAgent(agent.id(), named);
        }
        return agent.id();
    }

    /** Whether the caller may see something that belongs to this tenant and, if given, to this agent's stream. */
    public boolean sees(String ownerTenant, @Nullable String ownerAgent) {
        return tenant.equals(ownerTenant) && (agent == null || agent.stream().equals(ownerAgent));
    }
}
