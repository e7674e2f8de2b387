package dev.memoir.command.memory.fact;

import dev.memoir.api.memory.MemoryText;
import dev.memoir.command.memory.aggregate.MemoryState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.json.JsonMapper;

/**
 * Whom a message or a fact is about. A repeat is recognised, and a fact is superseded, only within one scope.
 *
 * @param userInMetadata {@code metadata.userId}, by which some applications name their users
 * @param speaker "I like tea" is a different fact when someone else says it
 */
public record FactScope(
        @Nullable String agent,
        @Nullable String userId,
        @Nullable String collection,
        String userInMetadata,
        @Nullable String speaker) {

    private static final JsonPointer USER = JsonPointer.compile("/userId");

    public static FactScope of(MemoryState memory) {
        MemoryText text = memory.text();
        return new FactScope(
                memory.traits().agent(), text.userId(), memory.traits().collection(), userIn(text), text.speaker());
    }

    /** Whether both are about the same person, whoever spoke and wherever they are filed. */
    public boolean sharesUserWith(FactScope other) {
        return Objects.equals(agent, other.agent)
                && Objects.equals(userId, other.userId)
                && userInMetadata.equals(other.userInMetadata);
    }

    private static String userIn(MemoryText text) {
        String metadata = text.metadata().text();
        return metadata.contains("userId")
                ? JsonMapper.shared().readTree(metadata).at(USER).toString()
                : "";
    }
}
