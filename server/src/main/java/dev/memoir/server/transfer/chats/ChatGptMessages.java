package dev.memoir.server.transfer.chats;

import dev.memoir.api.refusal.Refusal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Reads the {@code mapping} of a conversation from ChatGPT. */
final class ChatGptMessages {
    static final List<String> FIELDS = List.of(
            "id",
            "conversation_id",
            "title",
            "create_time",
            "current_node",
            "mapping.*.parent",
            "mapping.*.message.author.role",
            "mapping.*.message.create_time",
            "mapping.*.message.recipient",
            "mapping.*.message.channel",
            "mapping.*.message.content.content_type",
            "mapping.*.message.content.parts.text",
            "mapping.*.message.metadata.is_visually_hidden_from_conversation",
            "mapping.*.message.metadata.is_user_system_message");

    private static final Set<String> SPOKEN_TYPES = Set.of("", "text", "multimodal_text");

    /** An answer marks what its page shows as a link to a name, as a citation or as a widget, with private-use characters. */
    private static final Pattern NAME_MARK =
            Pattern.compile("\uE200entity\uE202\\[\"[^\"\uE200]*+\", ?\"([^\"\uE200]*+)\"[^\uE200\uE201]*+\uE201");

    private static final Pattern OTHER_MARK = Pattern.compile("\uE200[^\uE200\uE201]*+\uE201|[\uE203-\uE206]");

    private ChatGptMessages() {}

    static List<ChatNode> of(JsonNode mapping) {
        if (!mapping.isObject()) {
            throw new Refusal.Invalid("mapping", "mapping must be a JSON object");
        }
        return mapping.propertyStream()
                .map(node -> node(node.getKey(), node.getValue()))
                .toList();
    }

    private static ChatNode node(String id, JsonNode node) {
        JsonNode message = node.path("message");
        if (!node.isObject() || (node.hasNonNull("message") && !message.isObject())) {
            throw new Refusal.Invalid("mapping", "each node of mapping, and its message, must be a JSON object");
        }
        String sender = message.at("/author/role").stringValue("");
        String text = isShown(message) ? textOf(message.path("content")) : "";
        if (sender.equals("assistant")) {
            text = OTHER_MARK.matcher(NAME_MARK.matcher(text).replaceAll("$1")).replaceAll("");
        }
        return new ChatNode(id, node.path("parent").stringValue(null), sender, text, message.path("create_time"));
    }

    /** False for custom instructions, reasoning, and what the assistant said to a tool. */
    private static boolean isShown(JsonNode message) {
        return SPOKEN_TYPES.contains(
                        message.at("/content/content_type").stringValue("").toLowerCase(Locale.ROOT))
                && message.path("recipient").stringValue("all").equals("all")
                && !message.path("channel").stringValue("").equals("analysis")
                && message.path("metadata").valueStream().noneMatch(hidden -> hidden.booleanValue(false));
    }

    /** A part is text, or an object. Of those, only the transcript of a recording has text. */
    private static String textOf(JsonNode content) {
        JsonNode parts = content.path("parts");
        if (content.isString() || parts.isString()) {
            return parts.stringValue(content.stringValue(""));
        }
        return parts.valueStream()
                .map(part -> part.stringValue(part.path("text").stringValue("")))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n"));
    }
}
