package dev.memoir.client.memory;

import dev.memoir.client.http.Fields;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The filters of list, search, recall and the context. A memory must match all that are set. */
public abstract class FilterFields<S extends FilterFields<S>> extends Fields<S> {

    protected FilterFields(Map<String, @Nullable Object> values, Function<Map<String, @Nullable Object>, S> copy) {
        super(values, copy);
    }

    public S agentId(String agentId) {
        return with("agentId", agentId);
    }

    public S collectionId(String collectionId) {
        return with("collectionId", collectionId);
    }

    public S userId(String userId) {
        return with("userId", userId);
    }

    public S conversationId(String conversationId) {
        return with("conversationId", conversationId);
    }

    public S speaker(String speaker) {
        return with("speaker", speaker);
    }

    public S role(Memory.Role role) {
        return with("role", role);
    }

    public S type(Memory.Type type) {
        return with("type", type);
    }

    public S key(String key) {
        return with("key", key);
    }

    public S pinned(boolean pinned) {
        return with("pinned", pinned);
    }

    public S supersededBy(String supersededBy) {
        return with("supersededBy", supersededBy);
    }

    /** With all of these. */
    public S tags(String... tags) {
        return with("tags", List.of(tags));
    }

    /** In any of these. */
    public S tiers(Memory.Tier... tiers) {
        return with("tiers", List.of(tiers));
    }

    /** With any of these. */
    public S origin(Memory.Origin... origin) {
        return with("origin", List.of(origin));
    }

    /** That occurred at or after this time. */
    public S from(Instant from) {
        return with("from", from);
    }

    /** That occurred before this time. */
    public S to(Instant to) {
        return with("to", to);
    }

    /** Conditions, such as {@code Map.of("seats", Map.of("$gte", 10))}. */
    public S metadata(Map<String, ? extends @Nullable Object> metadata) {
        return with("metadata", metadata);
    }

    /** Reads the data as it was at this time. */
    public S asOf(Instant asOf) {
        return with("asOf", asOf);
    }
}
