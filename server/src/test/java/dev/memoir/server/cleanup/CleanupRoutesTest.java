package dev.memoir.server.cleanup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.ServerProcess;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class CleanupRoutesTest extends HttpTest {

    /** Six deletions, 74 memories and two entries deleted, five pages moved at the least, and six completions. */
    private static final int EVENTS = 6 + 74 + 2 + 5 + 6;

    private final Holdings holdings = new Holdings(api);

    @Test
    void readsAnswerAlikeWhileTheCleanupsRun() {
        List<JsonNode> survivors = holdings.survivors(api);
        long start = position();

        holdings.delete(api);

        await().atMost(ServerProcess.PATIENCE).until(() -> {
            boolean done = position() >= start + EVENTS;
            holdings.assertAnswers(api, survivors);
            return done;
        });
    }

    @Test
    void anInheritedMemoryKeepsItsTagAndFollowsItsNewCollection() {
        List<JsonNode> survivors = holdings.survivors(api);
        String oldest =
                "memories/" + survivors.get(survivors.size() - 1).get("id").asString();
        long start = position();
        holdings.delete(api);
        await().atMost(ServerProcess.PATIENCE).until(() -> position() >= start + EVENTS);

        api.with("If-Match", "\"1\"")
                .patch(oldest, "{'pinned':true}")
                .has("{'version':2,'collectionId':'" + holdings.id("heir") + "'}");
        api.delete("collections/" + holdings.id("heir") + "?deleteMemories=true")
                .is(200);

        api.get("memories").has("{'total':2}");
        api.get("memories/search?q=note").has("{'total':2}");
    }

    @Test
    void thePastReadsTheSameOnceTheCleanupsAreDone() {
        String before = now();
        List<JsonNode> then = past(before);
        List<JsonNode> survivors = holdings.survivors(api);
        long start = position();
        holdings.delete(api);
        String after = now();

        await().atMost(ServerProcess.PATIENCE).until(() -> position() >= start + EVENTS);

        String done = now();
        assertThat(past(before)).isEqualTo(then);
        assertThat(past(after)).isEqualTo(past(done));
        assertThat(past(after).get(0).get("items").values()).containsExactlyElementsOf(survivors);
    }

    /** By the server's clock, once reads show all that came before. */
    private String now() {
        return api.post("agents", "{'name':'Clock'}").text("/createdAt");
    }

    private List<JsonNode> past(String time) {
        String heir = "&collectionId=" + holdings.id("heir");
        return Stream.of(
                        "memories?limit=1000",
                        "memories?limit=1000" + heir,
                        "memories/search?q=note" + heir,
                        "/api/memory?agentId=all")
                .map(path -> api.get(path + "&asOf=" + time).succeeded().json())
                .toList();
    }

    private long position() {
        return api.get("/v1/admin/status").number("/logPosition");
    }
}
