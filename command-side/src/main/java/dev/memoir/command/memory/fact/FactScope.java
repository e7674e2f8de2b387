package dev.memoir.command.memory.fact;

import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.value.JsonText;
import dev.memoir.command.memory.aggregate.MemoryState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Whom a message or a fact is about. A repeat is recognised, and a fact is superseded, only within one scope.
 *
 * @param userInMetadata {@code metadata.userId}, by which some applications name their users, and {@code
 *     metadata.app_id}, by which mem0's clients keep applications apart
 * @param speaker "I like tea" is a different fact when someone else says it
 */
public record FactScope(
        @Nullable String agent,
        @Nullable String userId,
        @Nullable String collection,
        String userInMetadata,
        @Nullable String speaker) {

    public static FactScope of(MemoryState memory) {
        MemoryText text = memory.text();
        return new FactScope(
                memory.traits().agent(),
                text.userId(),
                memory.traits().collection(),
                userIn(text.metadata()),
                text.speaker());
    }

    /** Whether both are about the same person, whoever spoke and wherever they are filed. */
    public boolean sharesUserWith(FactScope other) {
        return Objects.equals(agent, other.agent)
                && Objects.equals(userId, other.userId)
                && userInMetadata.equals(other.userInMetadata);
    }

    /** The value of {@link #userInMetadata} for a memory with this metadata. */
    public static String userIn(JsonText metadata) {
        if (!metadata.text().contains("userId") && !metadata.text().contains("app_id")) {
            return "";
        }
        JsonNode fields = JsonMapper.shared().readTree(metadata.text());
        return fields.path("userId") + (fields.has("app_id") ? " in " + fields.get("app_id") : "");
    }
}
