package dev.memoir.api.extraction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the live facts about one user that some statements may repeat or contradict, the nearest first.
 *
 * @param agent the stream of the agent. Here null means the facts that have no agent, and likewise for the user
 */
public record FindRelatedFacts(
        Caller caller, @Nullable String agent, @Nullable String userId, List<String> statements, int limit)
        implements Query<FindRelatedFacts.Found> {

    /** @param facts streams */
    public record Found(List<String> facts) {}
}
