package dev.memoir.server.transfer.chats;

import dev.memoir.api.refusal.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Reads the {@code chat_messages} of a conversation from Claude. */
final class ClaudeMessages {
    static final List<String> FIELDS = List.of(
            "uuid",
            "name",
            "created_at",
            "current_leaf_message_uuid",
            "chat_messages.uuid",
            "chat_messages.parent_message_uuid",
            "chat_messages.sender",
            "chat_messages.created_at",
            "chat_messages.text",
            "chat_messages.content.type",
            "chat_messages.content.text");

    private static final Set<String> SPOKEN_TYPES = Set.of("text", "voice_note");

    /** How the parent of a conversation's first message begins. */
    private static final String ROOT = "00000000-";

    private ClaudeMessages() {}

    static List<ChatNode> of(JsonNode messages) {
        if (!messages.isArray() || !messages.valueStream().allMatch(JsonNode::isObject)) {
            throw new Refusal.Invalid("chat_messages", "chat_messages must be an array of objects");
        }
        Set<String> ids = messages.valueStream()
                .map(message -> message.path("uuid").stringValue(""))
                .collect(Collectors.toSet());
        List<ChatNode> nodes = new ArrayList<>();
        String previous = null;
        for (JsonNode message : messages) {
            String id = message.path("uuid").stringValue("");
            JsonNode named = message.path("parent_message_uuid");
            String parent = named.stringValue("");
            // Older exports name no parents, and newer ones may name a message that they left out.
            boolean known = named.isNull() || parent.startsWith(ROOT) || (!parent.isEmpty() && ids.contains(parent));
            ChatNode node = new ChatNode(
                    id.isEmpty() ? "message " + nodes.size() : id,
                    known ? parent : previous,
                    message.path("sender").stringValue(""),
                    textOf(message),
                    message.path("created_at"));
            nodes.add(node);
            previous = node.id();
        }
        return nodes;
    }

    /** Blocks come first, since {@code text} may hold the thinking too, or a placeholder for each tool that was used. */
    private static String textOf(JsonNode message) {
        JsonNode blocks = message.path("content");
        String spoken = blocks.valueStream()
                .filter(ClaudeMessages::isSpoken)
                .map(block -> block.path("text").stringValue(""))
                .filter(text -> !text.isBlank())
                .collect(Collectors.joining("\n"));
        if (!spoken.isEmpty() || !blocks.valueStream().allMatch(ClaudeMessages::isSpoken)) {
            return spoken;
        }
        String text = message.path("text").stringValue("");
        return text.isEmpty() ? blocks.stringValue("") : text;
    }

    private static boolean isSpoken(JsonNode block) {
        return SPOKEN_TYPES.contains(block.path("type").stringValue("text"));
    }
}
