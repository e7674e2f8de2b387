package dev.memoir.server.collection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import org.junit.jupiter.api.Test;

class CollectionRoutesTest extends HttpTest {

    private final String collection = newCollection();
    private final String path = "collections/" + collection;

    @Test
    void aCollectionHasDefaults() {
        api.get(path)
                .has("{'name':'Notes','description':null,'metadata':{},'compactionEnabled':false,'memoryCount':0}")
                .has("{'compactionConfig':{'strategy':'summarize','threshold':100}}");
    }

    @Test
    void aCollectionKeepsEveryField() {
        String fields = """
                {'name':'Trips','description':'Travel','metadata':{'k':1},
                 'compactionEnabled':true,'compactionConfig':{'strategy':'deduplicate','threshold':5}}""";
        Reply created = api.post("collections", fields).is(201);

        api.get(created.header("Location")).has(fields);
        assertThat(api.get("collections").has("{'total':2}").ids()).containsExactly(created.id(), collection);
    }

    @Test
    void aPatchAnswersWithTheTrueCountAndFillsInAPartialConfig() {
        storeInside();

        api.patch(path, "{'name':'Renamed','compactionConfig':{'threshold':7}}")
                .has("{'name':'Renamed','memoryCount':1,'compactionConfig':{'strategy':'summarize','threshold':7}}");
        api.patch(path, "{'compactionConfig':{'threshold':0}}").invalid("compactionConfig.threshold");
        api.patch(path, "{'compactionConfig':{'strategy':'zip'}}").invalid("compactionConfig.strategy");
    }

    @Test
    void statisticsCountArchivedMemoriesAndTheCountDoesNot() {
        api.store("{'content':'How to brew','type':'procedural','collectionId':'%s'}", collection);
        api.patch("memories/" + storeInside(), "{'tier':'archived'}").is(200);

        Reply stats = api.get(path + "/stats")
                .has("{'totalMemories':2,'lastCompactionAt':null,'byTier':{'hot':1,'warm':0,'cold':0,'archived':1}}")
                .has("{'byType':{'episodic':0,'semantic':1,'procedural':1,'identity':0}}");
        assertThat(stats.number("/storageBytes")).isGreaterThanOrEqualTo("How to brewInside".length());
        api.get(path).has("{'memoryCount':1}");
    }

    @Test
    void deletingLeavesItsMemoriesUnassigned() {
        String memory = "memories/" + storeInside();

        api.delete(path).has("{'success':true}");

        api.get(path).notFound();
        api.get(path + "/stats").notFound();
        api.get(memory).has("{'collectionId':null}");
        api.patch(memory, "{'pinned':true}").has("{'collectionId':null}");
    }

    @Test
    void deletingCanTakeItsMemoriesAlong() {
        String memory = storeInside();

        api.delete(path + "?deleteMemories=true").is(200);

        api.get("memories/" + memory).notFound();
        api.get("memories").has("{'total':0}");
    }

    @Test
    void deletingCanHandItsMemoriesOn() {
        String memory = storeInside();
        String heir = newCollection();

        api.delete(path + "?reassignTo=" + heir).is(200);

        assertThat(api.get("memories/" + memory).text("/collectionId")).isEqualTo(heir);
        assertThat(api.get("memories?collectionId=" + heir).ids()).containsExactly(memory);
        api.get("collections/" + heir).has("{'memoryCount':1}");
    }

    @Test
    void anUnclearDeleteDeletesNothing() {
        api.delete(path + "?reassignTo=col_missing").notFound();
        api.delete(path + "?reassignTo=" + collection).invalid("reassignTo");
        api.delete(path + "?deleteMemories=true&reassignTo=other").invalid("reassignTo");
        api.delete(path + "?deleteMemories=perhaps").invalid("deleteMemories");
        api.delete(path + "?deleteMemory=true").invalid("deleteMemory");
        api.get(path).is(200);
    }

    private String storeInside() {
        return api.store("{'content':'Inside','collectionId':'%s'}", collection);
    }
}
