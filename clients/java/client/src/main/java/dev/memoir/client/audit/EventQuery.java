package dev.memoir.client.audit;

import dev.memoir.client.http.Fields;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which events to read. A history takes only positions and the order, and the live feed neither {@code before} nor the order. */
public final class EventQuery extends Fields<EventQuery> {

    private EventQuery(Map<String, @Nullable Object> values) {
        super(values, EventQuery::new);
    }

    /** Oldest first. */
    public static EventQuery all() {
        return new EventQuery(Map.of());
    }

    /** After this position in the log. */
    public EventQuery after(long after) {
        return with("after", after);
    }

    /** Before this position in the log. */
    public EventQuery before(long before) {
        return with("before", before);
    }

    public EventQuery agentId(String agentId) {
        return with("agentId", agentId);
    }

    public EventQuery userId(String userId) {
        return with("userId", userId);
    }

    /** Of these types, such as {@code memory.stored}. */
    public EventQuery types(String... types) {
        return with("types", List.of(types));
    }

    public EventQuery newestFirst() {
        return with("order", "desc");
    }

    /** The rest of this query, once the events up to a position are read. */
    EventQuery past(long position) {
        return asMap().containsKey("order") ? before(position) : after(position);
    }
}
