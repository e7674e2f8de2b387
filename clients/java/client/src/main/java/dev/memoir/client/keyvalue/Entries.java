package dev.memoir.client.keyvalue;

import static dev.memoir.client.http.Encoding.segment;

import dev.memoir.client.audit.Event;
import dev.memoir.client.audit.EventPages;
import dev.memoir.client.audit.EventQuery;
import dev.memoir.client.conversation.Owner;
import dev.memoir.client.error.MemoirException;
import dev.memoir.client.http.Call;
import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Each agent's JSON values by key. */
public final class Entries {

    private static final String BULK = "/api/memory";

    private final Session session;

    public Entries(Session session) {
        this.session = session;
    }

    public Entry get(String agentId, String key) {
        return entryOf(Call.get(path(agentId, key)));
    }

    public Entry get(String agentId, String key, Instant asOf) {
        return entryOf(Call.get(path(agentId, key)).query("asOf", asOf));
    }

    /** Every agent's values by key. Where they share a key, the newest write wins. */
    public Map<String, JsonNode> getAll() {
        return valuesOf(Call.get(BULK), "memory");
    }

    public Map<String, JsonNode> getAll(String agentId) {
        return valuesOf(Call.get(path(agentId)), "entries");
    }

    public Map<String, JsonNode> getAll(String agentId, Instant asOf) {
        return valuesOf(Call.get(path(agentId)).query("asOf", asOf), "entries");
    }

    /**
     * A part of what {@link #getAll} gives. A page also ends once it has 1 MB.
     *
     * @param agentId null for every agent
     * @param after the {@code next} of the page before, or null to begin
     */
    public EntryPage getPage(@Nullable String agentId, int limit, @Nullable Instant after) {
        Call call = Call.get(agentId == null ? BULK : path(agentId)).query("limit", limit);
        JsonNode page =
                session.send(after == null ? call : call.query("after", after)).body();
        return new EntryPage(
                valuesIn(page.path(agentId == null ? "memory" : "entries")),
                page.path("remaining").asLong(),
                page.path("next").stringValueOpt().map(Instant::parse).orElse(null));
    }

    /** Sets a key, and creates the agent if there is none. */
    public Entry put(String agentId, String key, NewValue value) {
        return entryOf(Call.put(path(agentId, key)).json(value));
    }

    public Entry put(String agentId, String key, NewValue value, long ifVersion) {
        return entryOf(Call.put(path(agentId, key)).json(value).ifVersion(ifVersion));
    }

    /** Throws {@code PreconditionFailedException} if the key has a value. */
    public Entry putIfAbsent(String agentId, String key, NewValue value) {
        return entryOf(Call.put(path(agentId, key))
                .json(value)
                .header("If-None-Match", "*")
                .repeatable(false));
    }

    /** Sets up to 50 keys of an agent that exists, all or none. The owner names the agent, and may name a user. */
    public void putMany(Owner owner, Map<String, ? extends @Nullable Object> values) {
        if (!values.isEmpty()) {
            Map<String, @Nullable Object> write = new LinkedHashMap<>(owner.asMap());
            write.put("memory", values);
            session.send(Call.post(BULK).json(write));
        }
    }

    public void delete(String agentId, String key) {
        session.send(Call.delete(path(agentId, key)));
    }

    public void delete(String agentId, String key, long ifVersion) {
        session.send(Call.delete(path(agentId, key)).ifVersion(ifVersion));
    }

    public Listing<Event> history(String agentId, String key, EventQuery range) {
        return EventPages.listing(session, path(agentId, key) + "/history", range);
    }

    private Entry entryOf(Call call) {
        Session.Answer answer = session.send(call);
        JsonNode entry = answer.body();
        // A proxy that compresses a reply weakens its tag, to W/"7".
        String version = answer.headers().firstValue("ETag").orElse("").replaceAll("\\D", "");
        if (version.isEmpty()) {
            throw new MemoirException("The reply has no ETag. Does a proxy remove it?", null);
        }
        return new Entry(
                entry.path("key").asString(),
                entry.path("value"),
                Long.parseLong(version),
                entry.path("userId").stringValueOpt().orElse(null));
    }

    private Map<String, JsonNode> valuesOf(Call call, String field) {
        return valuesIn(session.send(call).body().path(field));
    }

    private static Map<String, JsonNode> valuesIn(JsonNode object) {
        Map<String, JsonNode> values = new LinkedHashMap<>();
        object.forEachEntry(values::put);
        return values;
    }

    private static String path(String agentId) {
        return "/agents" + segment(agentId) + "/memory";
    }

    private static String path(String agentId, String key) {
        return path(agentId) + segment(key);
    }
}
