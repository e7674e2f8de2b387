package dev.memoir.server.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryTest extends HttpTest {
    @Test
    void aMemorysHistorySaysWhatChangedWhenAndByWhichKey() {
        Reply key = api.post("/v1/admin/keys", "{'scope':'write'}");
        String agent = newAgent();
        String id = api.store("{'content':'Lives in Berlin','agentId':'%s','metadata':{'n':1.50}}", agent);
        Reply moved = Client.of(api.server(), key.text("/apiKey"))
                .patch("memories/" + id, "{'content':'Lives in Madrid','pinned':true}");
        api.delete("memories/" + id).succeeded();

        Reply history = api.get("memories/" + id + "/history");

        assertThat(history.each("type")).containsExactly("memory.stored", "memory.updated", "memory.deleted");
        assertThat(history.each("id")).containsOnly(id);
        assertThat(history.each("agentId")).containsOnly(agent);
        assertThat(history.each("version")).containsExactly("1", "2", "3");
        assertThat(history.body()).contains("\"metadata\":{\"n\":1.50}", "\"type\":\"semantic\"");
        assertThat(history.text("/items/1/actor")).isEqualTo(key.id()).isNotEqualTo(history.text("/items/0/actor"));
        assertThat(history.text("/items/1/at")).isEqualTo(moved.text("/updatedAt"));
        history.at("/items/1")
                .has(
                        "{'data':{'content':'Lives in Madrid','pinned':true},'previous':{'content':'Lives in Berlin','pinned':false},'erased':false}");
    }

    @Test
    void aHistoryIsPagedInEitherDirection() {
        String id = api.store("{'content':'Count 0'}");
        for (int n = 1; n < 30; n++) {
            api.with("Prefer", n < 29 ? "respond-async" : "wait")
                    .patch("memories/" + id, "{'content':'Count %d'}", n)
                    .succeeded();
        }
        String path = "memories/" + id + "/history";

        Reply first = api.get(path + "?limit=28").has("{'hasMore':true}");
        assertThat(first.each("version")).hasSize(28).doesNotHaveDuplicates();
        assertThat(api.get(path + "?after=" + first.number("/next"))
                        .has("{'hasMore':false}")
                        .each("version"))
                .containsExactly("29", "30");
        Reply newest = api.get(path + "?order=desc&limit=1");
        assertThat(api.get(path + "?order=desc&limit=2&before=" + newest.number("/next"))
                        .each("version"))
                .containsExactly("29", "28");
    }

    @Test
    void anIdThatWasUsedTwiceHasBothAgentsButABoundKeySeesOnlyItsOwn() {
        api.post("agents", "{'id':'bot','name':'First'}").succeeded();
        api.put("/agents/bot/memory/mood", "{'value':'old'}").succeeded();
        api.patch("agents/bot", "{'name':'Renamed'}").succeeded();
        api.delete("agents/bot").succeeded();
        api.put("/agents/bot/memory/mood", "{'value':'new'}").succeeded();
        Client bound = api.newKey("{'scope':'read','agentId':'bot'}");

        Reply history = api.get("agents/bot/history");
        assertThat(history.each("type"))
                .containsExactly("agent.created", "agent.updated", "agent.deleted", "agent.created");
        history.at("/items/1").has("{'id':'bot','data':{'name':'Renamed'},'previous':{'name':'First'}}");
        assertThat(bound.get("agents/bot/history").each("type")).containsExactly("agent.created");
        assertThat(api.get("/agents/bot/memory/mood/history").body()).contains("old", "new");
        assertThat(bound.get("/agents/bot/memory/mood/history").succeeded().body())
                .doesNotContain("old");
    }

    @Test
    void aDeletedCollectionNamesItsHeir() {
        String collection = newCollection();
        String heir = newCollection();
        api.patch("collections/" + collection, "{'compactionConfig':{'threshold':5}}")
                .succeeded();
        api.delete("collections/" + collection + "?reassignTo=" + heir).succeeded();

        Reply history = api.get("collections/" + collection + "/history");

        history.at("/items/1").has("{'data':{'compactionConfig':{'strategy':'summarize','threshold':5}}}");
        history.at("/items/2")
                .has("{'type':'collection.deleted','data':{'fate':'reassigned','reassignTo':'" + heir + "'}}");
    }

    @Test
    void anEntrysHistoryGoesOnAfterItsDeletion() {
        String path = "/agents/bot/memory/a%2Fb";
        api.put(path, "{'value':1}").succeeded();
        api.put(path, "{'value':null}").succeeded();
        api.delete(path).succeeded();
        api.put(path, "{'value':[3]}").succeeded();

        Reply history = api.get(path + "/history");

        assertThat(history.each("type"))
                .containsExactly("entry.written", "entry.written", "entry.deleted", "entry.written");
        history.at("/items/1").has("{'id':'a/b','agentId':'bot','data':{'value':null},'previous':{'value':1}}");
        history.at("/items/3").has("{'data':{'value':[3]},'previous':null}");
        api.get("/agents/bot/memory/other/history").is(404);
    }

    @Test
    void whatACallerMayNotSeeHasNoHistory() {
        String agent = newAgent();
        String collection = newCollection();
        String id = api.store("{'content':'Private','agentId':'%s'}", agent);
        Client stranger = ROOT.newTenant();
        Client neighbour = api.newKey("{'scope':'admin','agentId':'%s'}", newAgent());

        for (String path : List.of("memories/" + id, "agents/" + agent, "collections/" + collection)) {
            stranger.get(path + "/history").notFound();
        }
        neighbour.get("memories/" + id + "/history").notFound();
        neighbour.get("agents/" + agent + "/history").forbidden();
        neighbour.get("/agents/" + agent + "/memory/key/history").is(403);
        api.get("memories/" + agent + "/history").notFound();
        api.get("memories/a%2F0/history").notFound();
    }
}
