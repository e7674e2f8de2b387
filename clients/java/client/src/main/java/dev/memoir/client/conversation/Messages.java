package dev.memoir.client.conversation;

import dev.memoir.client.http.Call;
import dev.memoir.client.http.Session;
import dev.memoir.client.memory.Memory;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What was said. */
public final class Messages {

    private final Session session;

    public Messages(Session session) {
        this.session = session;
    }

    /** The messages that were new. {@code extraction} is null if there were none, or if no facts were asked for. */
    public record Added(
            String conversationId, List<Memory> memories, int skipped, Extractions.@Nullable Ticket extraction) {}

    /** Stores the messages that are new to their conversation, and starts to draw facts from them. */
    public Added add(NewMessages messages) {
        return add(messages, UUID.randomUUID().toString());
    }

    /** A later call with the same key gets this call's result, and stores nothing. */
    public Added add(NewMessages messages, String idempotencyKey) {
        return session.send(
                Call.post("/v1/memory/messages").json(messages).idempotencyKey(idempotencyKey), Added.class);
    }
}
