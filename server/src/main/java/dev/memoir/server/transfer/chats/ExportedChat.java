package dev.memoir.server.transfer.chats;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.conversation.MessageDraft;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.server.runtime.input.BodyDecoder;
import dev.memoir.server.transfer.files.FileRows;
import dev.memoir.server.transfer.values.DerivedIds;
import dev.memoir.server.transfer.values.ImportedTimes;
import dev.memoir.server.transfer.values.TextPieces;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** One conversation of an export from ChatGPT or Claude. */
public final class ExportedChat {
    private static final int TITLE_CHARACTERS = 200;

    /** A character takes up to three bytes, so a piece of this length always fits a memory. */
    private static final int PIECE_CHARACTERS = Limits.CONTENT_BYTES / 3;

    private static final Pattern HALF_CHARACTER = Pattern.compile("\\p{Cs}");

    /**
     * @param abandoned how many messages are on the branches that were not kept
     * @param unknown how many have a sender that is neither a person, the assistant nor a tool
     */
    public record Transcript(String id, JsonText metadata, List<MessageDraft> messages, long abandoned, long unknown) {}

    private final long line;
    private final JsonNode json;
    private final boolean tooLarge;

    ExportedChat(long line, JsonNode json, boolean tooLarge) {
        this.line = line;
        this.json = json;
        this.tooLarge = tooLarge;
    }

    public long line() {
        return line;
    }

    /** How a report names it. */
    public String label() {
        String id = shortened(first("conversation_id", "id", "uuid"));
        return "Conversation" + (title().isEmpty() ? "" : " '" + title() + "'") + (id.isEmpty() ? "" : " (" + id + ")");
    }

    /** @throws Refusal if the conversation cannot be read */
    public Transcript read(ImportedTimes times) {
        if (tooLarge) {
            throw new Refusal.TooLarge(
                    null,
                    "its messages are larger than %s, or one of them is larger than %s"
                            .formatted(
                                    Limits.inWords(SelectedJson.MAX_CHARACTERS),
                                    Limits.inWords(FileRows.MAX_CHARACTERS)));
        }
        if (!json.isObject()) {
            throw new Refusal.Invalid(null, "it must be a JSON object");
        }
        boolean claude = json.hasNonNull("chat_messages");
        List<ChatNode> nodes = claude
                ? ClaudeMessages.of(json.path("chat_messages"))
                : json.hasNonNull("mapping") ? ChatGptMessages.of(json.path("mapping")) : List.of();
        List<ChatNode> kept = ChatNode.keptBranch(nodes, first("current_node", "current_leaf_message_uuid")).stream()
                .filter(ChatNode::isSpeech)
                .toList();
        ObjectNode metadata = JsonNodeFactory.instance.objectNode().put("source", claude ? "claude" : "chatgpt");
        if (!title().isEmpty()) {
            metadata.put("title", title());
        }
        return new Transcript(
                id(kept),
                new JsonText(metadata.toString()),
                messages(kept, claude ? "created_at" : "create_time", times),
                nodes.stream().filter(ChatNode::isSpeech).count() - kept.size(),
                nodes.stream().filter(ChatNode::hasUnknownSender).count());
    }

    /** A message without a time gets that of the one before it, so that the order holds. */
    private List<MessageDraft> messages(List<ChatNode> kept, String timeField, ImportedTimes times) {
        List<MessageDraft> messages = new ArrayList<>();
        WrittenTime time = Stream.concat(
                        Stream.of(json.path(timeField)), kept.stream().map(ChatNode::time))
                .flatMap(written -> times.read(timeField, written).stream())
                .findFirst()
                .orElse(null);
        for (ChatNode node : kept) {
            time = times.read(timeField, node.time()).orElse(time);
            List<String> pieces = TextPieces.split(wellFormed(node.text()), PIECE_CHARACTERS);
            for (int i = 0; i < pieces.size(); i++) {
                messages.add(new MessageDraft(
                        requireNonNull(node.role()),
                        pieces.get(i),
                        i == 0 ? node.id() : node.id() + "#" + i,
                        null,
                        WrittenTime.instantOf(time),
                        WrittenTime.offsetOf(time)));
            }
        }
        return messages;
    }

    /** One without an id is known by its first message, which a later export still has. */
    private String id(List<ChatNode> kept) {
        String id = first("conversation_id", "id", "uuid");
        if (!id.isBlank() || kept.isEmpty()) {
            return id;
        }
        ChatNode opening = kept.get(0);
        return "conv_" + DerivedIds.of(opening.id(), opening.time().toString(), opening.text());
    }

    private String title() {
        return shortened(first("title", "name").strip());
    }

    private String first(String... fields) {
        return Stream.of(fields)
                .map(field -> json.path(field).stringValue(""))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static String shortened(String text) {
        return withoutHalves(text.substring(0, Math.min(text.length(), TITLE_CHARACTERS)));
    }

    private static String wellFormed(String text) {
        if (text.codePoints().anyMatch(c -> c == BodyDecoder.UNDECODABLE)) {
            throw new Refusal.Invalid(
                    null,
                    "it has bytes that are not valid in the file's encoding. Save the file as UTF-8, or name its charset");
        }
        return withoutHalves(text);
    }

    /** Exports hold texts that were cut in the middle of an emoji. */
    private static String withoutHalves(String text) {
        return HALF_CHARACTER.matcher(text).replaceAll("\uFFFD");
    }
}
