package dev.memoir.server.story;

import dev.memoir.server.story.World.Memory;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.Reply;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Steps played on a tenant and on a model side by side. Afterwards any client of that tenant's data can be held to the
 * model: on the same server, or on one that the data was moved to.
 */
final class Story {
    static final List<String> AGENTS = List.of("ada", "bob");
    private static final String EXPIRY = "2300-01-01T00:00:00Z";

    private final Client api;
    private final World world = new World();
    private final Map<Instant, World> moments = new TreeMap<>();
    private final Set<String> everStored = new LinkedHashSet<>();
    private final Set<String> everCollections = new LinkedHashSet<>();
    private int written;

    Story(Client api, List<Step> steps) {
        this.api = api;
        for (Step step : steps) {
            World before = world.copy();
            Optional<Instant> change = play(step).map(Instant::parse);
            change.ifPresent(at -> moments.put(at.minusNanos(1000), before));
            moments.put(change.orElseGet(Instant::now), world.copy());
        }
        moments.put(Instant.parse(EXPIRY), world.afterExpiry());
    }

    /** Every read gives what the model had, on both sides of the microsecond of each change. */
    void assertPastOn(Client client) {
        moments.forEach((time, then) -> new Reads(client, time, then).assertAll(everStored, everCollections));
    }

    void assertPresentOn(Client client) {
        new Reads(client, null, world).assertAll(everStored, everCollections);
    }

    /** Returns the time of the change, if the step made one and made it in one moment. */
    private Optional<String> play(Step step) {
        int choice = step.second();
        Optional<String> memory = pick(world.ids(any -> true), step.first());
        String agent = AGENTS.get(step.first() % AGENTS.size());
        String key = "key" + choice % 2;
        return switch (step.kind()) {
            case STORE -> Optional.of(store(step, null));
            case SUPERSEDE ->
                memory.flatMap(id -> {
                    store(step, id);
                    world.memories.compute(id, (same, old) -> old.archived(true));
                    return Optional.empty();
                });
            case EDIT ->
                memory.flatMap(id -> {
                    String content = nextContent();
                    return patch(id, old -> old.saying(content), "{'content':'%s'}", content);
                });
            case MOVE ->
                memory.flatMap(id -> {
                    String collection = pickOrNone(world.collections, choice);
                    return patch(id, old -> old.in(collection), "{'collectionId':%s}", quoted(collection));
                });
            case ARCHIVE ->
                memory.flatMap(id -> patch(
                        id,
                        old -> old.archived(choice % 2 == 0),
                        "{'tier':'%s'}",
                        choice % 2 == 0 ? "archived" : "warm"));
            case DELETE ->
                memory.map(id -> {
                    world.memories.compute(id, (same, old) -> old.deleted(true));
                    return delete("memories/" + id, "");
                });
            case RESTORE ->
                pick(
                                world.memories.keySet().stream()
                                        .filter(id -> world.memories.get(id).deleted())
                                        .toList(),
                                choice)
                        .map(id -> {
                            world.memories.compute(id, (same, old) -> old.deleted(false));
                            return api.post("memories/" + id + "/restore", "")
                                    .is(200)
                                    .text("/updatedAt");
                        });
            case CREATE_COLLECTION -> Optional.of(createCollection());
            case DELETE_COLLECTION -> pick(world.collections, step.first()).map(id -> deleteCollection(id, choice));
            case PUT_ENTRY -> putEntry(agent, key);
            case DELETE_ENTRY ->
                Optional.ofNullable(world.agents.get(agent))
                        .map(entries -> entries.remove(key))
                        .map(removed -> delete("/agents/" + agent + "/memory/" + key, ""));
            case DELETE_AGENT ->
                Optional.ofNullable(world.agents.remove(agent)).map(removed -> {
                    world.memories.values().removeIf(each -> agent.equals(each.agent()));
                    return delete("agents/" + agent, "");
                });
        };
    }

    private String store(Step step, String supersedes) {
        Memory memory = new Memory(
                nextContent(),
                pickOrNone(List.copyOf(world.agents.keySet()), step.first()),
                pickOrNone(world.collections, step.second()),
                false,
                step.second() % 5 == 0,
                false);
        Reply stored = api.post(
                "memories",
                "{'content':'%s','agentId':%s,'collectionId':%s,'expiresAt':%s,'supersedes':%s}",
                memory.content(),
                quoted(memory.agent()),
                quoted(memory.collection()),
                quoted(memory.expires() ? EXPIRY : null),
                quoted(supersedes));
        world.memories.put(stored.id(), memory);
        everStored.add(stored.id());
        return stored.text("/updatedAt");
    }

    private Optional<String> patch(String id, UnaryOperator<Memory> change, String body, Object value) {
        Reply patched = api.patch("memories/" + id, body, value).is(200);
        Memory wanted = change.apply(world.memories.get(id));
        return wanted.equals(world.memories.put(id, wanted))
                ? Optional.empty()
                : Optional.of(patched.text("/updatedAt"));
    }

    private String createCollection() {
        Reply created = api.post("collections", "{'name':'Notes'}");
        world.collections.add(created.id());
        everCollections.add(created.id());
        return created.text("/createdAt");
    }

    private String deleteCollection(String id, int choice) {
        world.collections.remove(id);
        boolean withMemories = choice % 4 == 0;
        String heir = withMemories ? null : pickOrNone(world.collections, choice / 4);
        world.memories.replaceAll((same, memory) ->
                id.equals(memory.collection()) ? memory.in(heir).deleted(withMemories || memory.deleted()) : memory);
        return delete(
                "collections/" + id, withMemories ? "?deleteMemories=true" : heir == null ? "" : "?reassignTo=" + heir);
    }

    /** The first entry of an agent creates the agent, a moment earlier. */
    private Optional<String> putEntry(String agent, String key) {
        boolean known = world.agents.containsKey(agent);
        String path = "/agents/" + agent + "/memory/" + key;
        world.agents.computeIfAbsent(agent, created -> new TreeMap<>()).put(key, ++written);
        api.put(path, "{'value':%d}", written).succeeded();
        return known ? Optional.of(lastChangeOf(path)) : Optional.empty();
    }

    private String delete(String path, String query) {
        api.delete(path + query).succeeded();
        return lastChangeOf(path);
    }

    /** The clean-up of an earlier holder of the same id may still be adding events. */
    private String lastChangeOf(String path) {
        return api.get(path + "/history?order=desc")
                .succeeded()
                .json()
                .get("items")
                .valueStream()
                .filter(item -> !item.get("actor").asString().startsWith("saga:"))
                .findFirst()
                .orElseThrow()
                .get("at")
                .asString();
    }

    private String nextContent() {
        return "Note number " + ++written;
    }

    private static Optional<String> pick(List<String> among, int choice) {
        return among.isEmpty() ? Optional.empty() : Optional.of(among.get(choice % among.size()));
    }

    private static String pickOrNone(List<String> among, int choice) {
        return choice % 4 == 3 ? null : pick(among, choice).orElse(null);
    }

    private static String quoted(String text) {
        return text == null ? "null" : '"' + text + '"';
    }
}
