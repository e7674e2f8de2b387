package dev.memoir.server.cleanup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A tenant's memories, in collections and with an agent that are then deleted in every way there is. */
final class Holdings {

    /** More than a clean-up takes in one step. */
    private static final int MANY = 70;

    private final Map<String, String> collections = new HashMap<>();

    Holdings(Client api) {
        for (String name : List.of("first", "second", "heir", "loose", "passedOn", "doomed")) {
            String id = api.post("collections", "{'name':'%s'}", name).id();
            collections.put(name, id);
            store(api, "'collectionId':'" + id + "'", name, name.equals("first") ? MANY : 2);
        }
        api.put("/agents/leaving/memory/a", "{'value':1}").is(200);
        api.put("/agents/leaving/memory/b", "{'value':2}").is(200);
        api.put("/agents/staying/memory/c", "{'value':3}").is(200);
        store(api, "'agentId':'leaving','collectionId':'" + id("heir") + "'", "leaving", MANY);
    }

    String id(String collection) {
        return collections.get(collection);
    }

    /** Does not wait between the deletions, so that each heir goes before it has inherited. */
    void delete(Client api) {
        Client hurried = api.with("Prefer", "respond-async");
        hurried.delete("collections/" + id("first") + "?reassignTo=" + id("second"))
                .is(200);
        hurried.delete("collections/" + id("second") + "?reassignTo=" + id("heir"))
                .is(200);
        hurried.delete("collections/" + id("passedOn") + "?reassignTo=" + id("doomed"))
                .is(200);
        hurried.delete("collections/" + id("doomed") + "?deleteMemories=true").is(200);
        hurried.delete("collections/" + id("loose")).is(200);
        api.delete("agents/leaving").is(200);
    }

    /** The memories that outlast the deletions, as they must be from then on: only their collection has changed. */
    List<JsonNode> survivors(Client api) {
        List<JsonNode> survivors = new ArrayList<>();
        for (JsonNode memory : api.get("memories?limit=1000").json().get("items")) {
            String origin = memory.at("/tags/0").asString();
            if (Set.of("first", "second", "heir", "loose").contains(origin)) {
                survivors.add(((ObjectNode) memory).put("collectionId", origin.equals("loose") ? null : id("heir")));
            }
        }
        return survivors;
    }

    /** Asks the read models and the index, in ways that count as no access. */
    void assertAnswers(Client api, List<JsonNode> survivors) {
        List<String> inherited = survivors.stream()
                .filter(memory -> !memory.get("collectionId").isNull())
                .map(memory -> memory.get("id").asString())
                .toList();
        assertThat(api.get("memories?limit=1000")
                        .succeeded()
                        .json()
                        .get("items")
                        .values())
                .containsExactlyElementsOf(survivors);
        assertThat(api.get("memories?limit=1000&collectionId=" + id("heir")).ids())
                .isEqualTo(inherited);
        assertThat(api.get("memories/search?q=note&limit=1000&collectionId=" + id("heir"))
                        .ids())
                .containsExactlyInAnyOrderElementsOf(inherited);
        api.get("memories/search?q=note").has("{'total':" + survivors.size() + "}");
        api.get("collections/" + id("heir")).has("{'memoryCount':" + inherited.size() + "}");
        api.get("/api/memory").has("{'memory':{'c':3}}");
    }

    private static void store(Client api, String owners, String tag, int count) {
        api.post(
                        "memories/batch",
                        "{" + owners + ",'memories':%s}",
                        Client.arrayOf(count, "{'content':'Note','tags':['" + tag + "']}"))
                .is(201);
    }
}
