package dev.memoir.server.story;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.story.World.Memory;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.Reply;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Every kind of read, held to one world.
 *
 * @param asOf null for the present
 */
record Reads(Client api, Instant asOf, World world) {
    void assertAll(Set<String> memories, Set<String> collections) {
        assertList("tiers=archived", Memory::archived);
        assertList("", memory -> !memory.archived());
        collections.forEach(
                id -> assertList("collectionId=" + id, memory -> !memory.archived() && id.equals(memory.collection())));
        Story.AGENTS.forEach(
                id -> assertList("agentId=" + id, memory -> !memory.archived() && id.equals(memory.agent())));
        List<String> unarchived = expected(memory -> !memory.archived());
        assertThat(shown(get("memories/search", "q=note&limit=1000")))
                .as("search as of %s", asOf)
                .containsExactlyInAnyOrderElementsOf(unarchived);
        assertThat(shown(api.recall(
                        "{'query':'A note','limit':200,'asOf':%s}", asOf == null ? null : "\"" + asOf + "\"")))
                .as("recall as of %s", asOf)
                .containsExactlyInAnyOrderElementsOf(unarchived);
        memories.forEach(this::assertGet);
        Story.AGENTS.forEach(this::assertEntries);
    }

    private void assertList(String query, Predicate<Memory> test) {
        assertThat(shown(get("memories", query + "&limit=1000")))
                .as("%s as of %s", query, asOf)
                .isEqualTo(expected(test));
    }

    private void assertGet(String id) {
        Reply reply = get("memories/" + id, "");
        List<String> found = reply.status() == 404
                ? List.of()
                : List.of(describe(reply.is(200).json()));
        assertThat(found)
                .as("get as of %s", asOf)
                .isEqualTo(expected(any -> true).stream()
                        .filter(each -> each.startsWith(id))
                        .toList());
    }

    private void assertEntries(String agent) {
        Reply reply = get("/agents/" + agent + "/memory", "");
        JsonNode found = reply.status() == 404 ? null : reply.is(200).json().get("entries");
        Map<String, Integer> entries = world.agents.get(agent);
        assertThat(found)
                .as("entries of %s as of %s", agent, asOf)
                .isEqualTo(entries == null ? null : JsonMapper.shared().valueToTree(entries));
    }

    private Reply get(String path, String query) {
        return api.get(path + "?" + query + (asOf == null ? "" : "&asOf=" + asOf));
    }

    private List<String> expected(Predicate<Memory> test) {
        return world.ids(test).stream()
                .map(id -> id + " " + world.memories.get(id))
                .toList();
    }

    private static List<String> shown(Reply reply) {
        JsonNode json = reply.is(200).json();
        List<String> shown = json.get(json.has("items") ? "items" : "memories")
                .valueStream()
                .map(Reads::describe)
                .toList();
        assertThat(reply.number("/total")).isEqualTo(shown.size());
        return shown;
    }

    private static String describe(JsonNode memory) {
        return memory.get("id").asString() + " "
                + new Memory(
                        memory.get("content").asString(),
                        memory.get("agentId").stringValue(null),
                        memory.get("collectionId").stringValue(null),
                        memory.get("tier").asString().equals("archived"),
                        !memory.get("expiresAt").isNull(),
                        false);
    }
}
