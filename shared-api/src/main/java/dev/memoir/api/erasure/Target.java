package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a caller asked to have erased. Exactly one of the first three fields is given. It is sealed, and is itself erased
 * at the end.
 *
 * @param boundUserId the user that the requesting key is bound to, and beyond whom nothing is erased
 */
public record Target(
        @Nullable List<String> memoryIds,
        @Nullable String userId,
        @Nullable String agentId,
        @Nullable String boundUserId) {

    public Target(@Nullable List<String> memoryIds, @Nullable String userId, @Nullable String agentId) {
        this(memoryIds, userId, agentId, null);
    }

    /** The same target, limited to what a caller may erase. */
    public Target askedBy(Caller caller) {
        caller.userMeant(userId);
        return new Target(memoryIds, userId, agentId, caller.userId());
    }

    public enum By {
        MEMORIES,
        USER,
        AGENT
    }

    public By by() {
        if (memoryIds != null) {
            return By.MEMORIES;
        }
        return userId != null ? By.USER : By.AGENT;
    }

    void check() {
        if (Stream.of(memoryIds, userId, agentId).filter(Objects::nonNull).count() != 1) {
            throw new Refusal.Invalid(null, "Give exactly one of memoryIds, userId and agentId");
        }
        if (memoryIds != null && memoryIds.isEmpty()) {
            throw new Refusal.Invalid("memoryIds", "memoryIds must hold at least one id");
        }
        Check.names("memoryIds", memoryIds, Limits.IDS);
        Check.name("userId", userId);
        Check.name("agentId", agentId);
    }
}
