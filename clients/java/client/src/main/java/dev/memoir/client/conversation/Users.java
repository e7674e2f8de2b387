package dev.memoir.client.conversation;

import static dev.memoir.client.http.Encoding.segment;

import dev.memoir.client.http.Call;
import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;
import java.time.Instant;

/** A user exists while some memory has their id. */
public final class Users {

    private static final String ALL = "/v1/memory/users";

    private final Session session;

    public Users(Session session) {
        this.session = session;
    }

    /** The times are those of the user's first and last memory. */
    public record User(String id, long memoryCount, long conversationCount, Instant firstSeenAt, Instant lastSeenAt) {}

    public User get(String id) {
        return session.send(Call.get(ALL + segment(id)), User.class);
    }

    /** A user as one agent knows them. */
    public User get(String id, String agentId) {
        return session.send(Call.get(ALL + segment(id)).query("agentId", agentId), User.class);
    }

    /** The user who was seen last comes first. */
    public Listing<User> list(UserQuery query) {
        return Listing.of(session, User.class, () -> Call.get(ALL).query(query));
    }
}
