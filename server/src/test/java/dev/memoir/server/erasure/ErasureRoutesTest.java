package dev.memoir.server.erasure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErasureRoutesTest extends HttpTest {

    private static final String SECRET = "QZ4471";

    static Reply erase(Client client, String body, Object... values) {
        String receipt = client.post("erasures", body, values).is(202).header("Location");
        return await().atMost(Duration.ofMinutes(2))
                .until(() -> client.get(receipt), reply -> reply.text("/status").equals("completed"));
    }

    private void assertNoReadShows(String text, String asOf) {
        assertThat(List.of(
                        api.get("memories?tiers=hot,warm,cold,archived"),
                        api.get("memories?asOf=" + asOf),
                        api.get("events?limit=1000"),
                        api.recall("{'query':'passport','asOf':'%s'}", asOf)))
                .allSatisfy(reply -> assertThat(reply.succeeded().body()).doesNotContain(text));
    }

    @Test
    void anErasedMemoryIsGoneInEveryVersionAndOnlyTheFactOfItRemains() {
        Reply first = api.post("memories", "{'content':'Passport %s'}", SECRET);
        api.patch("memories/" + first.id(), "{'tags':['%s']}", SECRET).is(200);
        String other = api.store("{'content':'Likes tulips'}");

        Reply receipt = erase(api, "{'memoryIds':['%s','mem_unknown']}", first.id())
                .has("{'memoriesErased':1,'by':'memories'}");

        assertNoReadShows(SECRET, first.text("/updatedAt"));
        assertThat(api.get("memories").ids()).containsExactly(other);
        api.get("memories/" + first.id()).notFound();
        api.post("memories/" + first.id() + "/restore", "").notFound();
        Reply history = api.get("memories/" + first.id() + "/history");
        assertThat(history.body()).doesNotContain(SECRET);
        assertThat(history.text("/items/2/type")).isEqualTo("memory.erased");
        assertThat(history.text("/items/2/data/requestedBy"))
                .isEqualTo(receipt.text("/requestedBy"))
                .startsWith("key_");
    }

    @Test
    void aUserIsMatchedByFieldOrMetadataInAnyVersionDeletedOrArchived() {
        String deleted = api.store("{'content':'Passport %s','userId':'4471'}", SECRET);
        api.store("{'content':'Passport %s','metadata':{'userId':'4471'}}", SECRET);
        api.store("{'content':'Passport %s','metadata':{'userId':4471}}", SECRET);
        String moved = api.store("{'content':'Passport %s','userId':'4471'}", SECRET);
        String before = api.patch("memories/" + moved, "{'userId':'other','tier':'archived'}")
                .text("/updatedAt");
        api.delete("memories/" + deleted).is(200);
        String kept = api.store("{'content':'Likes tulips','userId':'other'}");
        Client stranger = ROOT.newTenant();
        String strangers = stranger.store("{'content':'Another tenant','userId':'4471'}");

        erase(api, "{'userId':'4471'}").has("{'memoriesErased':4}");

        assertNoReadShows(SECRET, before);
        assertThat(api.get("events?types=erasure.requested").body()).doesNotContain("\"4471\"");
        assertThat(api.get("memories").ids()).containsExactly(kept);
        assertThat(stranger.get("memories").ids()).containsExactly(strangers);
    }

    @Test
    void erasedSourcesLeaveEveryRevisionOfTheirSummaryAndTheRestStays() {
        String collection = newCollection();
        List<String> sources = Stream.of("roses", "passport " + SECRET, "quinces", "lilies", "asters")
                .map(what -> api.store(
                        "{'content':'At the far end of the long walled garden behind the mill, Ines keeps her %s','collectionId':'%s'}",
                        what, collection))
                .toList();
        String job = api.post("collections/" + collection + "/compact", "").text("/jobId");
        await().atMost(Duration.ofMinutes(2))
                .untilAsserted(() -> api.get("compaction-jobs/" + job).has("{'status':'completed'}"));
        Reply summary = api.get(
                "memories/" + api.get("memories/search?q=" + SECRET).ids().get(0));
        assertThat(summary.json().get("sources")).hasSize(5);

        erase(api, "{'memoryIds':['%s','%s']}", sources.get(0), sources.get(1)).has("{'memoriesErased':2}");

        assertNoReadShows(SECRET, summary.text("/updatedAt"));
        assertThat(api.get("memories/" + summary.id() + "/history").succeeded().body())
                .doesNotContain(SECRET, "roses");
        assertThat(api.get("memories/" + summary.id()).text("/content")).contains("quinces", "lilies", "asters");
    }

    @Test
    void moreThanAPageIsErasedAndCountedOnce() {
        for (int batch = 0; batch < 2; batch++) {
            api.post("memories/batch", "{'userId':'u','memories':%s}", Client.arrayOf(70, "{'content':'Hello'}"))
                    .is(201);
        }

        erase(api, "{'userId':'u'}").has("{'memoriesErased':140}");

        api.get("memories").has("{'total':0}");
        erase(api, "{'userId':'u'}").has("{'memoriesErased':0}");
    }

    @Test
    void anAgentGoesWithItsNameMemoriesAndEntriesAsDoEarlierOnesOfThatId() {
        String asOf = "";
        for (int life = 0; life < 2; life++) {
            api.delete("agents/" + SECRET);
            api.post("agents", "{'id':'%s','name':'%s'}", SECRET, SECRET).is(201);
            api.put("/agents/" + SECRET + "/memory/" + SECRET, "{'value':'%s'}", SECRET)
                    .is(200);
            asOf = api.post("memories", "{'content':'Passport %s','agentId':'%s'}", SECRET, SECRET)
                    .text("/updatedAt");
        }

        erase(api, "{'agentId':'%s'}", SECRET).has("{'memoriesErased':2,'by':'agent'}");

        assertNoReadShows(SECRET, asOf);
        api.get("agents/" + SECRET + "/history").notFound();
        api.post("agents", "{'id':'%s','name':'Anew'}", SECRET).is(201);
        api.get("/agents/" + SECRET + "/memory").has("{'entries':{}}");
    }

    @Test
    void aKeyErasesOnlyWhatItMayWrite() {
        String own = newAgent();
        String other = newAgent();
        api.store("{'content':'Mine','userId':'u','agentId':'%s'}", own);
        String others = api.store("{'content':'Theirs','userId':'u','agentId':'%s'}", other);
        Client bound = api.newKey("{'scope':'write','agentId':'%s'}", own);

        erase(bound, "{'userId':'u'}").has("{'memoriesErased':1}");
        erase(bound, "{'memoryIds':['%s']}", others).has("{'memoriesErased':0}");
        String foreign = erase(ROOT.newTenant(), "{'memoryIds':['%s']}", others)
                .has("{'memoriesErased':0}")
                .id();

        bound.post("erasures", "{'agentId':'%s'}", other).forbidden();
        api.newKey("{'scope':'read'}").post("erasures", "{'userId':'u'}").forbidden();
        api.get("erasures/" + foreign).notFound();
        assertThat(api.get("memories").ids()).containsExactly(others);
    }

    @Test
    void aRetryStartsNoSecondErasure() {
        Client retrying = api.with("Idempotency-Key", "once");

        assertThat(retrying.post("erasures", "{'userId':'u'}").id())
                .isEqualTo(retrying.post("erasures", "{'userId':'u'}").id());
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{'memoryIds':[]}", "{'userId':' '}", "{'userId':'u','agentId':'a'}", "{'user':'u'}"})
    void anUnclearTargetErasesNothing(String body) {
        api.post("erasures", body).refused(400, "VALIDATION_ERROR");

        assertThat(api.get("events?types=erasure.requested").json().get("items"))
                .isEmpty();
    }
}
