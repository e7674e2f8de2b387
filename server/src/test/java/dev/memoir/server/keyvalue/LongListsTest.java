package dev.memoir.server.keyvalue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.StalledClients;
import java.io.IOException;
import java.net.Socket;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LongListsTest extends HttpTest {

    private static final String LARGE = "x".repeat(400_000);

    @Test
    void aListOfManyPagesComesWholeAndInOrder() {
        StringJoiner entries = new StringJoiner(",", "{", "}");
        for (int i = 0; i < 7; i++) {
            String value = Client.json("{'n':%s.10,'é':'%s'}", i, LARGE);
            put("a", "k🙂" + i, value);
            entries.add("\"k🙂" + i + "\":" + value);
        }
        String last = api.get("/api/memory?agentId=a&offset=6").text("/lastUpdated");

        assertSame(api.get("/agents/a/memory"), Client.json("{'agent_id':'a','entries':%s}", entries));
        assertSame(
                api.get("/api/memory?agentId=a"),
                Client.json("{'memory':%s,'agentId':'a','count':7,'lastUpdated':'%s'}", entries, last));
    }

    @Test
    void aKeyThatAgentsShareKeepsItsFirstPlaceAndItsNewestValueAcrossPages() {
        put("a", "shared", "1");
        fill("a", 4);
        put("b", "shared", "2");
        put("b", "own", "3");
        put("c", "shared", "4");

        Reply all = api.get("/api/memory").is(200).has("{'agentId':null,'count':6}");

        assertThat(keysOf(all, "memory")).containsExactly("shared", "k0", "k1", "k2", "k3", "own");
        assertThat(all.number("/memory/shared")).isEqualTo(4);
        assertThat(all.text("/lastUpdated"))
                .isEqualTo(api.get("/api/memory?agentId=c").text("/lastUpdated"));
    }

    @Test
    void aLongListCanBeReadAsItWas() {
        fill("a", 4);
        String then = api.get("/api/memory").text("/lastUpdated");
        api.delete("/agents/a/memory/k3").is(204);
        put("a", "later", "1");

        assertThat(keysOf(api.get("/agents/a/memory?asOf=" + then), "entries")).containsExactly("k0", "k1", "k2", "k3");
    }

    @Test
    @Tag("slow")
    void writesWhileAListIsBeingSentDoNotChangeIt() throws IOException {
        fill("a", 30);
        try (StalledClients stalled = new StalledClients()) {
            Socket reader = stalled.open(api, "GET /agents/a/memory", "Connection: close\r\n\r\n");
            assertThat(StalledClients.statusOf(reader)).isEqualTo(200);

            put("a", "k0", "\"changed\"");
            api.delete("/agents/a/memory/k29").is(204);

            String sent = StalledClients.restOf(reader).replaceAll("\r\n[0-9a-f]+\r\n|x+", "");
            assertThat(sent).contains("\"k29\":\"\"}}").doesNotContain("changed");
        }
    }

    @Test
    void pagesMissNoKeyThatIsWrittenBetweenThem() {
        List.of("one", "two", "three").forEach(key -> put("a", key, "1"));

        Reply first = api.get("/agents/a/memory?limit=2").has("{'remaining':1}");
        put("a", "one", "2");
        Reply second = api.get("/agents/a/memory?limit=2&after=" + first.text("/next"));

        assertThat(keysOf(first, "entries")).containsExactly("one", "two");
        assertThat(second.body())
                .isEqualTo(Client.json("{'agent_id':'a','entries':{'three':1,'one':2},'remaining':0}"));
        api.get("/api/memory?limit=1&offset=1").has("{'memory':{'three':1},'count':1,'remaining':1}");
        api.get("/agents/a/memory?limit=0").is(400);
        api.get("/api/memory?after=soon").is(400);
    }

    @Test
    void aPageEndsOnceItHasAMegabyte() {
        fill("a", 5);

        assertThat(keysOf(api.get("/agents/a/memory?limit=5").has("{'remaining':2}"), "entries"))
                .hasSize(3);
    }

    @Test
    void mcpGoesThroughALongListOrGivesAPage() {
        fill("a", 4);
        put("a", "small", "1");

        kvGet("{'agentId':'a'}").has("{'entries':{'small':1},'omitted':4}");
        String next = kvGet("{'agentId':'a','limit':2}")
                .has("{'omittedKeys':['k0','k1']}")
                .text("/next");
        kvGet("{'agentId':'a','after':'" + next + "'}").has("{'omittedKeys':['k2','k3']}");
    }

    private Reply kvGet(String arguments) {
        return api.post(
                        "/mcp",
                        "{'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name':'kv_get','arguments':"
                                + arguments + "}}")
                .at("/result/structuredContent");
    }

    private static void assertSame(Reply reply, String expected) {
        assertThat(reply.is(200).header("Content-Type")).isEqualTo("application/json");
        assertThat(reply.body().replace(LARGE, "…")).isEqualTo(expected.replace(LARGE, "…"));
    }

    private static Collection<String> keysOf(Reply reply, String field) {
        return reply.json().required(field).propertyNames();
    }

    private void fill(String agent, int count) {
        IntStream.range(0, count).forEach(n -> put(agent, "k" + n, "\"" + LARGE + "\""));
    }

    private void put(String agent, String key, String value) {
        api.put("/agents/" + agent + "/memory/" + Client.encoded(key), "{'value':%s}", value)
                .is(200);
    }
}
