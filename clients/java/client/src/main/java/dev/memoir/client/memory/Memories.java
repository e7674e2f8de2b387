package dev.memoir.client.memory;

import static dev.memoir.client.http.Encoding.segment;

import dev.memoir.client.audit.Event;
import dev.memoir.client.audit.EventPages;
import dev.memoir.client.audit.EventQuery;
import dev.memoir.client.http.Call;
import dev.memoir.client.http.Json;
import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Memories, and the ways to find them. */
public final class Memories {

    private static final String ALL = "/v1/memory/memories";

    private final Session session;

    public Memories(Session session) {
        this.session = session;
    }

    public Memory create(NewMemory memory) {
        return create(memory, UUID.randomUUID().toString());
    }

    /** A later call with the same key gets this call's result, and stores nothing. */
    public Memory create(NewMemory memory, String idempotencyKey) {
        return session.send(Call.post(ALL).json(memory).idempotencyKey(idempotencyKey), Memory.class);
    }

    /** Stores up to 100 memories, all or none. */
    public List<Memory> createMany(List<NewMemory> memories) {
        return createMany(memories, UUID.randomUUID().toString());
    }

    public List<Memory> createMany(List<NewMemory> memories, String idempotencyKey) {
        if (memories.isEmpty()) {
            return List.of();
        }
        Call batch =
                Call.post(ALL + "/batch").json(Map.of("memories", memories)).idempotencyKey(idempotencyKey);
        return Json.readEach(session.send(batch).body().path("memories"), Memory.class);
    }

    /** A memory in any tier. */
    public Memory get(String id) {
        return session.send(Call.get(ALL + segment(id)), Memory.class);
    }

    /** A memory as it was at a time. */
    public Memory get(String id, Instant asOf) {
        return session.send(Call.get(ALL + segment(id)).query("asOf", asOf), Memory.class);
    }

    /** Reads a memory without keeping it warm. */
    public Memory peek(String id) {
        return session.send(Call.get(ALL + segment(id)).query("peek", true), Memory.class);
    }

    public Memory update(String id, MemoryChanges changes) {
        return session.send(Call.patch(ALL + segment(id)).json(changes), Memory.class);
    }

    public Memory update(String id, MemoryChanges changes, long ifVersion) {
        return session.send(Call.patch(ALL + segment(id)).json(changes).ifVersion(ifVersion), Memory.class);
    }

    /** Hides a memory. It can be restored until it is erased. */
    public void delete(String id) {
        session.send(Call.delete(ALL + segment(id)));
    }

    public void delete(String id, long ifVersion) {
        session.send(Call.delete(ALL + segment(id)).ifVersion(ifVersion));
    }

    /** Deletes up to 1,000 memories, and tells how many of them there were. */
    public int deleteMany(List<String> ids) {
        if (ids.isEmpty()) {
            return 0;
        }
        Call call = Call.post(ALL + "/delete-many").json(Map.of("memoryIds", ids));
        return session.send(call).body().path("deletedCount").asInt();
    }

    /** Brings a deleted or expired memory back, as a new version. */
    public Memory restore(String id) {
        return session.send(Call.post(ALL + segment(id) + "/restore"), Memory.class);
    }

    /** The memories that best answer a question, by meaning and by keywords. */
    public Recalled recall(Question question) {
        return session.send(Call.post(ALL + "/recall").json(question), Recalled.class);
    }

    /** The memories that have all these words, best first. */
    public Listing<Memory> search(String words, Filter filter) {
        return Listing.of(
                session,
                Memory.class,
                () -> Call.get(ALL + "/search").query("q", words).query(filter),
                "memories",
                "id");
    }

    /** Newest first. */
    public Listing<Memory> list(Filter filter) {
        return Listing.of(session, Memory.class, () -> Call.get(ALL).query(filter));
    }

    public long count(Filter filter) {
        return session.send(Call.get(ALL).query(filter).query("limit", 1))
                .body()
                .path("total")
                .asLong();
    }

    /** Each change to a memory, also after its deletion. */
    public Listing<Event> history(String id, EventQuery range) {
        return EventPages.listing(session, ALL + segment(id) + "/history", range);
    }
}
