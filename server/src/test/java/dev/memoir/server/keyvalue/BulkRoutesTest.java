package dev.memoir.server.keyvalue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BulkRoutesTest extends HttpTest {

    private static final String PATH = "/api/memory";

    private final String agent = newAgent();

    @Test
    void writesMergeAndAnswerAsDocumented() {
        Reply single = write("'key':'theme','memory':{'dark':true}").has("{'success':true,'key':'theme'}");
        write("'key':'none','memory':null").is(200);
        Reply bulk = write("'memory':{'a':1.50,'b':null}").has("{'keysUpdated':2}");

        assertThat(single.json().propertyNames()).containsExactly("success", "agentId", "key", "saved");
        assertThat(bulk.json().propertyNames()).containsExactly("success", "agentId", "keysUpdated", "saved");
        assertThat(api.get(PATH + "?agentId=" + agent).body())
                .isEqualTo(Client.json(
                        "{'memory':{'theme':{'dark':true},'none':null,'a':1.50,'b':null},'agentId':'%s','count':4,'lastUpdated':'%s'}",
                        agent, bulk.text("/saved")));
        api.get("/agents/" + agent + "/memory/theme").has("{'value':{'dark':true}}");
    }

    @Test
    void acrossAgentsTheNewestWriteOfAKeyWins() {
        api.get(PATH).has("{'memory':{},'agentId':null,'count':0,'lastUpdated':null}");
        write("'memory':{'shared':'first','own':1}").is(200);
        api.put("/agents/second/memory/shared", "{'value':'second'}").is(200);
        api.get(PATH + "?agentId=all").has("{'memory':{'shared':'second','own':1},'agentId':null,'count':2}");

        write("'memory':{'shared':'first'}").is(200);

        api.get(PATH).has("{'memory':{'shared':'first','own':1}}");
    }

    @Test
    void aBoundKeyMeansItsOwnAgent() {
        api.put("/agents/other/memory/secret", "{'value':1}").is(200);
        Client bound = api.newKey("{'scope':'write','agentId':'%s'}", agent);

        assertThat(bound.post(PATH, "{'memory':{'mine':2}}").text("/agentId")).isEqualTo(agent);

        bound.get(PATH + "?agentId=all").has("{'memory':{'mine':2}}");
        refused(bound.get(PATH + "?agentId=other"), 403, "Cross-agent memory access denied");
        bound.post(PATH, "{'agentId':'other','memory':{'a':1}}").is(403);
    }

    @Test
    void anotherTenantsAgentIsNotFound() {
        Client other = ROOT.newTenant();

        refused(other.get(PATH + "?agentId=" + agent), 404, "Agent not found");
        refused(other.post(PATH, "{'agentId':'%s','memory':{}}", agent), 404, "Agent not found");
    }

    @Test
    void aWritePastALimitStoresNothing() {
        String full = "é".repeat(51_199);
        refused(write("'key':'k','memory':'" + full + "!'"), 400, "value too large (max 100 KB)");
        refused(write("'key':'k','memory':'" + "x".repeat(6_000_000) + "'"), 400, "value too large (max 100 KB)");
        refused(write("'memory':{'a':1,'b':'" + full + "!'}"), 400, "value too large (max 100 KB)");
        refused(write("'memory':" + keys(51, "1")), 400, "too many keys (max 50)");
        write("'memory':{'a':1,'':2}").is(400);
        api.get(PATH).has("{'count':0}");

        write("'memory':" + keys(50, "'" + full + "'")).has("{'keysUpdated':50}");
    }

    @Test
    void aRepeatedWriteIsNotAppliedAgain() {
        Client retrying = api.with("Idempotency-Key", "once");
        String first = retrying.post(PATH, "{'agentId':'%s','memory':{'n':1}}", agent)
                .is(200)
                .body();
        write("'memory':{'n':2}").is(200);

        assertThat(retrying.post(PATH, "{'agentId':'%s','memory':{'n':1}}", agent)
                        .body())
                .isEqualTo(first);
        api.get(PATH).has("{'memory':{'n':2}}");
    }

    @Test
    void everyErrorHasThisApisShape() {
        refused(api.anonymous().get(PATH), 401, "Unauthorized");
        refused(api.post(PATH, "{'memory':{'a':1}}"), 400, "agentId required");
        refused(write("'key':'k'"), 400, "memory data required");
        refused(write("'memory':null"), 400, "memory data required");
        refused(api.delete(PATH), 405, "This route does not take this method");
        for (Reply reply : List.of(write("'memory':[1]"), api.post(PATH, "{"), api.get(PATH + "?agent_id=a"))) {
            assertThat(reply.is(400).json().propertyNames()).containsExactly("error");
        }
    }

    private Reply write(String fields) {
        return api.post(PATH, "{'agentId':'" + agent + "'," + fields + "}");
    }

    private static String keys(int count, String value) {
        return IntStream.range(0, count)
                .mapToObj(n -> "'k" + n + "':" + value)
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static void refused(Reply reply, int status, String error) {
        assertThat(reply.is(status).body()).isEqualTo(Client.json("{'error':'%s'}", error));
    }
}
