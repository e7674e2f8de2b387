package dev.memoir.client.conversation;

import dev.memoir.client.http.Fields;
import java.time.OffsetDateTime;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that was said. */
public final class Message extends Fields<Message> {

    private Message(Map<String, @Nullable Object> values) {
        super(values, Message::new);
    }

    public static Message user(String content) {
        return of("user", content);
    }

    public static Message assistant(String content) {
        return of("assistant", content);
    }

    /** The server skips a message of the role {@code system}, {@code developer}, {@code tool} or {@code function}. */
    public static Message of(String role, String content) {
        return new Message(Map.of()).with("role", role).with("content", content);
    }

    /** Your own id. A message whose id the conversation has seen is skipped. */
    public Message id(String id) {
        return with("id", id);
    }

    /** Who said it. */
    public Message name(String name) {
        return with("name", name);
    }

    public Message occurredAt(OffsetDateTime occurredAt) {
        return with("occurredAt", occurredAt);
    }
}
