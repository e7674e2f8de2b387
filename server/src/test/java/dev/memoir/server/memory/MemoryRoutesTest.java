package dev.memoir.server.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryRoutesTest extends HttpTest {

    @Test
    void aMemoryNeedsOnlyItsContent() {
        Reply stored = api.post("memories", "{'content':'Bees like thyme'}")
                .is(201)
                .has("{'type':'semantic','tier':'hot','confidence':1.0,'pinned':false,'tags':[],'metadata':{}}")
                .has("{'agentId':null,'version':1,'accessCount':0,'sources':[]}");

        assertThat(stored.header("Location")).isEqualTo("/v1/memory/memories/" + stored.id());
        assertThat(stored.header("Memoir-Indexed")).isNull();
        assertThat(stored.text("/createdAt"))
                .matches(".*T.*\\.\\d{6}Z")
                .isEqualTo(stored.text("/updatedAt"))
                .isEqualTo(stored.text("/occurredAt"))
                .isEqualTo(stored.text("/lastAccessedAt"));
    }

    @Test
    void everyFieldComesBack() {
        String fields = Client.json("""
                {'content':'Flew to Oslo','agentId':'%s','collectionId':'%s','type':'episodic','confidence':0.25,
                 'pinned':true,'tags':['travel','work'],'metadata':{'seat':{'row':3}},'userId':'u1','conversationId':'c1',
                 'speaker':'user','occurredAt':'2024-05-01T08:00:00.000000Z','expiresAt':'2999-01-01T00:00:00.000000Z'}""", newAgent(), newCollection());

        api.get("memories/" + api.post("memories", fields).has(fields).id()).has(fields);
    }

    @Test
    void aPatchReplacesTheFieldsThatItNames() {
        Reply stored =
                api.post("memories", "{'content':'Drinks cocoa','tags':['old'],'metadata':{'a':1},'userId':'u1'}");
        String changes = Client.json("""
                {'content':'Plays the oboe','collectionId':'%s','type':'identity','tier':'warm','confidence':0.5,
                 'pinned':true,'tags':['new'],'metadata':{'b':2},'conversationId':'c','speaker':'s',
                 'occurredAt':'2020-01-01T00:00:00.000000Z','expiresAt':'2999-01-01T00:00:00.000000Z'}""", newCollection());

        Reply changed =
                api.patch("memories/" + stored.id(), changes).has(changes).has("{'userId':'u1','version':2}");

        assertThat(changed.text("/updatedAt")).isGreaterThan(stored.text("/updatedAt"));
        assertThat(api.get("memories/search?q=cocoa").ids()).isEmpty();
        assertThat(api.recall("{'query':'Plays the oboe','threshold':0.95}").ids())
                .containsExactly(stored.id());
    }

    @Test
    void aNullInAPatchClearsWhatMayBeEmpty() {
        String path = "memories/" + api.store("""
                {'content':'Full','collectionId':'%s','userId':'u','conversationId':'c','speaker':'s',
                 'expiresAt':'2999-01-01','tags':['t'],'metadata':{'k':1}}""", newCollection());
        String cleared = "{'collectionId':null,'userId':null,'conversationId':null,'speaker':null,'expiresAt':null}";

        api.patch(path, cleared).has(cleared);
        api.patch(path, "{'tags':null,'metadata':null}").has("{'tags':[],'metadata':{}}");

        api.get(path).has(cleared).has("{'content':'Full'}");
        for (String field : List.of("content", "type", "tier", "confidence", "pinned", "occurredAt")) {
            api.patch(path, "{'%s':null}", field).invalid(field);
        }
    }

    @Test
    void aDeletedMemoryIsGoneFromEveryRead() {
        String path = "memories/" + api.store("{'content':'Spare key under the mat'}");

        api.delete(path).has("{'success':true}");

        api.get(path).notFound();
        api.delete(path).notFound();
        api.get("memories").has("{'total':0}");
        api.get("memories/search?q=mat").has("{'total':0}");
        api.recall("{'query':'spare key'}").has("{'total':0}");
    }

    @Test
    void aBatchGivesItsDefaultsToItemsThatLackThem() {
        String agent = newAgent();
        String collection = newCollection();

        Reply batch = api.post("memories/batch", """
                {'agentId':'%s','collectionId':'%s','userId':'u1','conversationId':'c1',
                 'memories':[{'content':'First'},{'content':'Second','userId':'u2'}]}""", agent, collection).is(201).has("{'created':2}");

        api.get("memories/" + batch.ids().get(0))
                .has(Client.json(
                        "{'content':'First','agentId':'%s','collectionId':'%s','userId':'u1','conversationId':'c1'}",
                        agent, collection));
        api.get("memories/" + batch.ids().get(1)).has("{'content':'Second','userId':'u2'}");
    }

    @Test
    void oneBadItemStopsTheWholeBatch() {
        api.post("memories/batch", "{'memories':[{'content':'Good'},{'content':' '}]}")
                .invalid("memories[1].content");
        api.post("memories/batch", "{'memories':[{'content':'Good'},{'content':'x','agentId':'nobody'}]}")
                .notFound();
        api.post("memories/batch", "{'memories':[{'content':'Good'},null]}").invalid("memories[1]");
        api.post("memories/batch", "{'memories':[]}").invalid("memories");
        api.post("memories", "{'content':'x','collectionId':'col_missing'}").notFound();

        api.get("memories").has("{'total':0}");
    }

    @Test
    void aListIsNewestFirstAndTwentyLong() {
        List<String> ids =
                new ArrayList<>(api.post("memories/batch", "{'memories':%s}", Client.arrayOf(25, "{'content':'Same'}"))
                        .ids());
        Collections.reverse(ids);

        assertThat(api.get("memories").has("{'total':25,'hasMore':true}").ids()).isEqualTo(ids.subList(0, 20));
        assertThat(api.get("memories?offset=20").has("{'hasMore':false}").ids()).isEqualTo(ids.subList(20, 25));
        api.get("memories?offset=2000000000").has("{'items':[],'total':25}");
    }

    @Test
    void deleteManyCountsEachMemoryOnce() {
        String doomed = api.store("{'content':'Doomed'}");
        String kept = api.store("{'content':'Kept'}");

        api.post("memories/delete-many", "{'memoryIds':['%s','%s','mem_none']}", doomed, doomed)
                .is(200)
                .has("{'deletedCount':1}");

        assertThat(api.get("memories").ids()).containsExactly(kept);
        api.post("memories/delete-many", "{}").invalid("memoryIds");
    }
}
