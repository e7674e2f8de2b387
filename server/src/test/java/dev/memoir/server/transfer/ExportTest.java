package dev.memoir.server.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

@Tag("slow")
class ExportTest extends HttpTest {
    private static final String ALL = "{'agents':2,'collections':1,'memories':3,'entries':3,'stores':1,'records':1}";
    private static final String NONE = "{'agents':0,'collections':0,'memories':0,'entries':0,'stores':0,'records':0}";

    private final Client other = ROOT.newTenant();

    @Test
    void anotherTenantGetsTheDataOfAllFourApisUnderTheSameIds() {
        Tenants.fill(api);

        Tenants.copy(api, other).has("{'stored':" + ALL + ",'rejected':[]}");

        assertThat(Tenants.items(other, "")).isEqualTo(Tenants.items(api, ""));
        String madrid = other.recall("{'query':'Where does the user live?','limit':1}")
                .ids()
                .get(0);
        other.patch("memories/" + madrid, "{'content':'Lives in Lisbon'}").has("{'version':2}");
        api.get("memories/" + madrid).has("{'content':'Lives in Madrid'}");
        assertThat(other.get("/agents/scout/memory/theme").text("/value")).isEqualTo("dark");
        assertThat(Tenants.stores(other).get("/api/memory/papers").body()).contains("[0.10,2e0]");
    }

    @Test
    void importingAgainLogsNothing() {
        Tenants.fill(api);
        Tenants.copy(api, other).is(200);
        long last = other.get("events?limit=1000").number("/next");

        Tenants.copy(api, other).has("{'stored':" + NONE + ",'skipped':" + ALL + "}");
        Tenants.copy(api, api).has("{'stored':" + NONE + "}");

        assertThat(other.get("events?limit=1000").number("/next")).isEqualTo(last);
    }

    @Test
    void anAgentThatWasDeletedComesBackFromItsExport() {
        Tenants.fill(api);
        List<String> before = Tenants.items(api, "?agentId=scout");
        byte[] export = api.get("export?agentId=scout").body().getBytes(StandardCharsets.UTF_8);
        api.delete("agents/scout").is(200);
        assertThat(Tenants.items(api, "")).noneMatch(line -> line.contains("scout"));

        api.post("import", export).is(200);

        assertThat(Tenants.items(api, "?agentId=scout")).hasSize(6).isEqualTo(before);
    }

    @Test
    void aBoundKeyExportsAndImportsItsOwnAgentAlone() {
        Tenants.fill(api);
        Client scout = api.newKey("{'scope':'write','agentId':'scout'}");
        String foreign = api.get("memories?agentId=clerk").ids().get(0);

        assertThat(Tenants.items(scout, ""))
                .isEqualTo(Tenants.items(api, "?agentId=scout"))
                .noneMatch(line -> line.contains("clerk"));
        scout.get("export?agentId=clerk").forbidden();
        Reply reply = scout.post("import", """
                {'content':'Mine'}
                {'content':'Theirs','agentId':'clerk'}
                {'content':'Squatter','id':'%s'}
                {'kind':'agent','id':'new'}
                {'kind':'entry','agentId':'clerk','key':'k','value':1}
                {'kind':'store','namespace':'lab','name':'more'}
                """, foreign).forbidden();

        assertThat(reply.json().get("rejected").findValuesAsString("line")).containsExactly("2", "3", "4", "5", "6");
        assertThat(api.get("memories/search?q=mine").text("/memories/0/agentId"))
                .isEqualTo("scout");
    }

    @Test
    void aReadKeyExportsButDoesNotImport() {
        Client reader = api.newKey("{'scope':'read'}");

        assertThat(Tenants.items(reader, "")).isEmpty();
        reader.get("export?agentId=nobody").notFound();
        reader.post("import", "{'content':'No'}").forbidden();
    }

    @Test
    void anImportedMemoryKeepsItsTimesButIsNotKnownBeforeTheImport() {
        api.post(
                        "import",
                        "{'id':'m/1','content':'Old','tier':'warm','createdAt':'2019-01-01','accessCount':7,'lastAccessedAt':'2020-01-01'}")
                .is(200);

        assertThat(Tenants.items(api, "").get(0))
                .contains(
                        "\"tier\":\"warm\"",
                        "\"accessCount\":7",
                        "\"createdAt\":\"2019-01-01T",
                        "\"lastAccessedAt\":\"2020-01-01T");
        api.get("memories/m%2F1?asOf=2021-01-01").notFound();
        api.get("memories/m%2F1").has("{'content':'Old'}");
    }

    @Test
    void aDeletedSourceLeavesAnImportedSummary() {
        api.post("import", """
                {'id':'a','content':'Likes tea.','tier':'archived'}
                {'id':'b','content':'Likes figs.','tier':'archived'}
                {'id':'c','content':'Likes rye.','tier':'archived'}
                {'id':'s','content':'Likes tea, figs and rye.','sources':['a','b','c']}
                """).is(200);
        Tenants.copy(api, other).is(200);

        other.delete("memories/b").is(200);

        assertThat(other.get("memories/s").has("{'sources':['a','c']}").text("/content"))
                .contains("tea", "rye")
                .doesNotContain("figs");
    }

    @Test
    void anErasureReachesAnImportedSummaryAndEveryHolderOfAnId() {
        String file = """
                {'id':'a','content':'Likes tea.','tier':'archived'}
                {'id':'b','content':'Likes figs.','tier':'archived'}
                {'id':'s','content':'Likes tea and figs.','sources':['a','b']}
                """;
        api.post("import", file).is(200);
        api.delete("memories/b").is(200);
        api.post("import", file).is(200);

        String erasure =
                "erasures/" + api.post("erasures", "{'memoryIds':['b']}").id();
        await().atMost(ServerProcess.PATIENCE)
                .until(() -> api.get(erasure).text("/status").equals("completed"));

        api.get(erasure).has("{'memoriesErased':2}");
        assertThat(api.get("events?limit=1000").body() + api.get("export").body())
                .contains("tea")
                .doesNotContain("figs");
    }

    @Test
    void eachItemIsExportedOnceAlthoughWritesGoOn() {
        List<String> keys = IntStream.range(0, 1200).mapToObj(n -> "k" + n).toList();
        String file = keys.stream()
                .map("{'kind':'entry','key':'%s','value':0}"::formatted)
                .collect(Collectors.joining("\n"));
        api.post("import?agentId=scout", file).is(200);

        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> keys.subList(0, 100)
                .forEach(key ->
                        api.put("/agents/scout/memory/" + key, "{'value':1}").succeeded()));

        do {
            assertThat(Tenants.items(api, "").stream()
                            .skip(1)
                            .map(line -> JsonMapper.shared()
                                    .readTree(line)
                                    .get("key")
                                    .asString())
                            .sorted())
                    .isEqualTo(keys.stream().sorted().toList());
        } while (!writer.isDone());
        writer.join();
    }

    @Test
    void anExportThatIsCutShortSaysSoAndWhatWasStored() {
        Tenants.fill(api);
        String start = api.get("export").body().lines().limit(3).collect(Collectors.joining("\n"));

        Reply reply = other.post("import", start.getBytes(StandardCharsets.UTF_8))
                .is(400)
                .saying("cut short");

        assertThat(reply.number("/stored/agents")).isEqualTo(2);
    }

    @Test
    void aNewerFormatStoresNothing() {
        api.post("import", "{'kind':'export','formatVersion':3,'more':1}\n{'content':'x'}")
                .invalid("formatVersion");

        assertThat(Tenants.items(api, "")).isEmpty();
    }
}
