package dev.memoir.server.compaction;

import static dev.memoir.server.compaction.Compactions.beds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@Tag("slow")
class SummaryTest extends HttpTest {
    private final Compactions jobs = new Compactions(api);
    private final String collection = jobs.collection("summarize");
    private final List<String> texts = beds("leeks", "dahlias", "rhubarb", "sorrel");
    private final List<String> sources = jobs.store(collection, texts);

    @Test
    void aDryRunShowsWhatTheJobThenDoes() {
        String other = jobs.store(collection, List.of("The invoice is overdue")).get(0);
        Reply preview = api.post("collections/" + collection + "/compact?dryRun=true", "")
                .is(200);
        jobs.list(collection).has("{'total':5}");
        api.get("collections/" + collection + "/compaction-jobs").has("{'total':0}");

        jobs.compact(collection)
                .has("{'memoriesProcessed':5,'memoriesCreated':1,'memoriesArchived':4,'llmFallbacks':0}");
        Reply left = jobs.list(collection).has("{'total':2}");
        assertThat(left.ids()).endsWith(other);
        assertThat(left.text("/items/0/content"))
                .isEqualTo(String.join("\n", texts))
                .isEqualTo(preview.text("/groups/0/content"));
        assertThat(left.json().at("/items/0/sources"))
                .isEqualTo(preview.json().at("/groups/0/memoryIds"))
                .hasSize(4);
        assertThat(api.recall("{'query':'Where does the rhubarb grow?'}").ids())
                .startsWith(left.ids().get(0));
    }

    @Test
    void aSummaryHasTheOffsetAndTheEditOfItsLatestSources() {
        api.patch("memories/" + sources.get(1), "{'occurredAt':'%s'}", OffsetDateTime.now(ZoneOffset.ofHours(9)))
                .succeeded();
        byte[] reworded = JsonMapper.shared()
                .writeValueAsBytes(Map.of("content", beds("mint").get(0)));
        String edit = api.send("PATCH", "memories/" + sources.get(2), BodyPublishers.ofByteArray(reworded))
                .text("/editedAt");

        jobs.compact(collection);

        jobs.list(collection)
                .at("/items/0")
                .has(Client.json("{'origin':'summary','utcOffset':'+09:00','editedAt':'%s'}", edit));
    }

    @Test
    void aSourceThatIsDeletedEditedOrSupersededLeavesAtOnce() {
        jobs.compact(collection);

        api.delete("memories/" + sources.get(0)).is(200);
        assertThat(jobs.contents(collection)).containsExactly(String.join("\n", texts.subList(1, 4)));

        api.patch("memories/" + sources.get(1), "{'content':'The flowers are gone'}")
                .has("{'tier':'hot'}");
        assertThat(jobs.contents(collection))
                .containsExactly(String.join("\n", texts.subList(2, 4)), "The flowers are gone");

        String newer = api.store(
                "{'content':'It is a pond now','collectionId':'%s','supersedes':'%s'}", collection, sources.get(2));
        assertThat(jobs.list(collection).ids()).containsExactly(newer, sources.get(3), sources.get(1));
    }

    @Test
    void aDeletedSourceAlsoLeavesTheSummaryOfItsSummary() {
        Reply first = jobs.compact(collection);
        String late = jobs.store(collection, beds("fennel")).get(0);
        jobs.compact(collection).has("{'memoriesCreated':1,'memoriesArchived':2}");

        api.delete("memories/" + sources.get(1)).is(200);
        api.get("memories/search?q=dahlias&tiers=hot,archived").has("{'total':0}");
        assertThat(jobs.contents(collection))
                .singleElement()
                .asString()
                .contains("leeks", "rhubarb", "sorrel", "fennel");

        jobs.undo(first.id());
        assertThat(jobs.list(collection).ids()).containsExactly(late, sources.get(3), sources.get(2), sources.get(0));
    }

    @Test
    void undoRestoresDuplicatesAndSourcesAndRemovesTheSummary() {
        List<String> copies =
                jobs.store(collection, List.of(Map.of("content", texts.get(0), "tags", List.of("a")), texts.get(0)));
        JsonNode before = jobs.list(collection).json().get("items");
        String job = jobs.compact(collection)
                .has("{'memoriesCreated':1,'memoriesArchived':6}")
                .id();
        assertThat(jobs.list(collection).text("/items/0/tags/0")).isEqualTo("a");

        jobs.undo(job);
        jobs.undo(job);

        JsonNode after = jobs.list(collection).json().get("items");
        Stream.of("id", "content", "tags", "tier")
                .forEach(field -> assertThat(after.findValues(field)).isEqualTo(before.findValues(field)));
        api.get("memories/" + copies.get(1)).has("{'tags':[]}");
        api.get("memories?tier=archived").has("{'total':0}");
    }

    @Test
    void aSummaryThatWasMovedAwayGoesWhenItsSourcesGoWithTheirCollection() {
        jobs.compact(collection);
        String summary = "memories/" + jobs.list(collection).ids().get(0);
        api.patch(summary, "{'collectionId':null}").is(200);

        api.delete("collections/" + collection + "?deleteMemories=true").is(200);

        await().atMost(ServerProcess.PATIENCE).until(() -> api.get(summary).status() == 404);
    }
}
