package dev.memoir.server.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.Reply;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Fills a tenant through the API of the last release, and reads it through the routes that this release had. */
final class ReleasedData {

    /** The last release embedded it whole. This one also embeds the sentences of a user's turn. */
    private static final String TURN =
            "We repaired the roof of the shed last week. Nobody has embedded this sentence alone.";

    private static final String OLD_TEXT = "The invoice is due on Friday";

    private static final String NAMESPACE = "database-id-hash";
    private static final List<String> WORDS =
            List.of("invoice", "l'avion", "v2.14.1", "C++", "parseHeader", "2026-03-02", "烤鸭", "Zoe's");

    final String moved;
    final String doomed;
    private final String collection;
    private final List<String> paths = new ArrayList<>();

    ReleasedData(Client root) {
        Client api = root.with(NAMESPACE, "db");
        api.post("agents", "{'id':'support','name':'Support'}").is(201);
        api.store("{'agentId':'support','userId':'ada','content':'%s','tags':['bill'],'metadata':{'n':2}}", OLD_TEXT);
        api.store("{'userId':'ada','conversationId':'c','speaker':'user','pinned':true,'content':'%s'}", TURN);
        api.store("{'agentId':'support','userId':'bo_the_keeper','content':'Bo keeps bees'}");
        api.store("{'content':'Zoe\\u0027s l\\u0027avion ran v2.14.1 of parseHeader in C++ on 2026-03-02, 烤鸭'}");
        doomed = api.store("{'content':'The spare key is under the mat'}");
        moved = api.store("{'userId':'ada','content':'Ada lives in Berlin'}");
        String before = api.get("memories/" + moved + "?peek=true").text("/updatedAt");
        api.patch("memories/" + moved, "{'content':'Ada lives in Madrid'}").is(200);
        api.delete("memories/" + api.store("{'content':'A mistake'}")).is(200);
        api.put("/agents/support/memory/theme", "{'value':{'dark':true}}").is(200);
        api.post("/api/memory/create", "{'storeName':'notes'}").succeeded();
        api.post("/api/memory/notes/records", "{'id':'r','content':'A note','embedding':[0,1],'metadata':{}}")
                .succeeded();

        collection = api.post("collections", "{'name':'Notes'}").id();
        api.store("{'collectionId':'%s','content':'Tea is good'}", collection);
        api.store("{'collectionId':'%s','content':'Tea is good'}", collection);
        String job = "compaction-jobs/"
                + api.post("collections/" + collection + "/compact", "").text("/jobId");
        new Chats(api, "ada").ended(job);

        paths.addAll(List.of(
                "agents",
                "collections",
                "collections/" + collection + "/stats",
                job,
                "memories?tiers=hot,archived",
                "memories?userId=ada",
                "memories?agentId=support&tags=bill",
                "memories?conversationId=c",
                "memories?metadata=" + Client.encoded("{\"n\":{\"$gt\":1}}"),
                "memories/" + moved + "?asOf=" + before,
                "memories/" + moved + "/history",
                "events?types=memory.stored,memory.updated,memory.deleted,entry.written",
                "/agents/support/memory",
                "/agents/support/memory/theme/history",
                "/api/memory/notes/records"));
        for (String word : WORDS) {
            paths.add("memories/search?q=" + Client.encoded(word));
            api.get(paths.get(paths.size() - 1)).has("{'total':1}");
        }
    }

    /** The replies by path, without what reading itself changes. */
    Map<String, JsonNode> read(Client root) {
        Client api = root.with(NAMESPACE, "db");
        Map<String, JsonNode> replies = new LinkedHashMap<>();
        paths.forEach(path -> replies.put(path, withoutAccesses(api.get(path).is(200))));
        return replies;
    }

    private static JsonNode withoutAccesses(Reply reply) {
        JsonNode json = reply.json();
        json.findParents("accessCount")
                .forEach(memory -> memory.asObject().remove(List.of("accessCount", "lastAccessedAt")));
        return json;
    }

    void assertADuplicateOfAnOldMemoryIsFound(Client api) {
        String copy = api.store("{'collectionId':'%s','content':'Tea is good'}", collection);
        assertThat(api.post("collections/" + collection + "/compact?dryRun=true", "")
                        .is(200)
                        .body())
                .contains(copy);
    }

    static void assertRecalls(Client api) {
        assertThat(api.recall("{'query':'%s','limit':4}", OLD_TEXT).each("content"))
                .hasSize(4)
                .startsWith(OLD_TEXT);
    }
}
