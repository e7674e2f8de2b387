package dev.memoir.client.conversation;

import static dev.memoir.client.http.Encoding.segment;

import dev.memoir.client.http.Call;
import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;
import dev.memoir.client.memory.Memory;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Conversations. Where several have the same id, the owner tells which one is meant. */
public final class Conversations {

    private static final String ALL = "/v1/memory/conversations";

    private final Session session;

    public Conversations(Session session) {
        this.session = session;
    }

    /** Its id belongs to its agent and its user. */
    public record Conversation(
            String id,
            @Nullable String agentId,
            @Nullable String userId,
            long messageCount,
            Instant startedAt,
            Instant lastMessageAt) {}

    /** The one with the latest message comes first. */
    public Listing<Conversation> list(Owner owner) {
        return Listing.of(
                session, Conversation.class, () -> Call.get(ALL).query(owner), "items", "id", "agentId", "userId");
    }

    /** Oldest first. */
    public Listing<Memory> messages(String id, Owner owner) {
        String path = ALL + segment(id) + "/messages";
        return Listing.of(session, Memory.class, () -> Call.get(path).query(owner))
                .endingWhenGone();
    }

    /** Deletes a conversation's messages, and the facts that have no other source. Tells how many messages. */
    public int delete(String id, Owner owner) {
        // With one owner named, a repeat could find that owner's other conversation of this id, and delete it too.
        Call call = Call.delete(ALL + segment(id)).query(owner).repeatable(!owner.isPartial());
        return session.send(call).body().path("deletedCount").asInt(0);
    }
}
