package dev.memoir.client.agent;

import dev.memoir.client.http.Fields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a new agent, which needs a name, or those to replace. */
public final class AgentFields extends Fields<AgentFields> {

    private AgentFields(Map<String, @Nullable Object> values) {
        super(values, AgentFields::new);
    }

    public static AgentFields of() {
        return new AgentFields(Map.of());
    }

    /** An id of your choice, for a new agent. */
    public AgentFields id(String id) {
        return with("id", id);
    }

    public AgentFields name(String name) {
        return with("name", name);
    }

    public AgentFields description(String description) {
        return with("description", description);
    }

    public AgentFields instructions(String instructions) {
        return with("instructions", instructions);
    }

    public AgentFields metadata(Map<String, ? extends @Nullable Object> metadata) {
        return with("metadata", metadata);
    }

    /** Clears an optional field, such as {@code "description"}. */
    public AgentFields clear(String field) {
        return withNullable(field, null);
    }
}
