package dev.memoir.server.keyvalue;

import static dev.memoir.server.testing.Client.encoded;
import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.keyvalue.KeyValue;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class EntryRoutesTest extends HttpTest {

    private final String agent = newAgent();
    private final String base = "/agents/" + agent + "/memory";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "null",
                "true",
                "'42'",
                "''",
                "12345678901234567890",
                "1.10",
                "1e400",
                "-0",
                "[]",
                "'🙂\\u0000'",
                "{'z':1,'a.b':{'$set':[null,{}]},'':0}"
            })
    void aValueComesBackAsItWasSentThroughBothApis(String written) {
        String value = Client.json(written);
        String pair = "{\"key\":\"k\",\"value\":" + value + "}";

        assertThat(api.put(base + "/k", "{'value':%s}", value).is(200).body()).isEqualTo(pair);
        assertThat(api.get(base + "/k").body()).isEqualTo(pair);
        assertThat(api.get(base).body()).isEqualTo(Client.json("{'agent_id':'%s','entries':{'k':%s}}", agent, value));
        assertThat(api.get("/api/memory").body()).contains("{\"k\":" + value + "}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a/b", "a.json", "$x", " ", "100%", "a;b", "a+b", "history", "a\\b", "鍵🙂"})
    void aKeyIsAnyText(String key) {
        String path = base + "/" + encoded(key);

        assertThat(api.put(path, "{'value':1}").text("/key")).isEqualTo(key);
        assertThat(api.get(base).json().get("entries").propertyNames()).containsExactly(key);
        assertThat(api.delete(path).is(204).body()).isEmpty();
    }

    @Test
    void aPutOverwritesAndADeleteRemoves() {
        api.put(base + "/n", "{'value':1}").is(200);
        api.put(base + "/n", "{'value':2}").is(200);
        api.get(base).has("{'entries':{'n':2}}");

        api.delete(base + "/n").is(204);

        assertThat(refused(api.get(base + "/n"), 404, "NotFound").text("/error/message"))
                .isEqualTo("Key 'n' not found in agent memory");
        refused(api.delete(base + "/n"), 404, "NotFound");
        api.get(base).has("{'entries':{}}");
    }

    @Test
    void onlyAPutThatSucceedsCreatesItsAgent() {
        refused(api.get("/agents/new/memory"), 404, "NotFound");
        refused(api.delete("/agents/new/memory/k"), 404, "NotFound");
        refused(api.with("If-Match", "\"1\"").put("/agents/new/memory/k", "{'value':1}"), 412, "PreconditionFailed");
        refused(api.put("/agents/all/memory/k", "{'value':1}"), 400, "ValidationError");
        api.get("agents").has("{'total':1}");

        api.put("/agents/new/memory/k", "{'value':1}").is(200);

        api.get("agents/new").has("{'name':'new'}");
    }

    @Test
    void aTagNeverMatchesAgainOnceItsValueIsGone() {
        Client creating = api.with("If-None-Match", "*");
        Client holding = api.with(
                "If-Match", creating.put(base + "/lock", "{'value':'a'}").header("ETag"));
        refused(creating.put(base + "/lock", "{'value':'b'}"), 412, "PreconditionFailed");

        holding.delete(base + "/lock").is(204);
        refused(api.with("If-Match", "*").put(base + "/lock", "{'value':'b'}"), 412, "PreconditionFailed");
        String tag = creating.put(base + "/lock", "{'value':'b'}").is(200).header("ETag");

        refused(holding.put(base + "/lock", "{'value':'a'}"), 412, "PreconditionFailed");
        refused(holding.delete(base + "/lock"), 412, "PreconditionFailed");
        api.with("If-None-Match", tag).get(base + "/lock").is(304);
    }

    @Test
    void sixteenClientsThatRaiseOneCounterLoseNoIncrement() {
        String counter = base + "/counter";
        api.put(counter, "{'value':0}").is(200);

        IntStream.range(0, 16)
                .mapToObj(client -> CompletableFuture.runAsync(
                        () -> IntStream.range(0, 5).forEach(n -> raise(counter)), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        api.get(counter).has("{'value':80}");
    }

    @Test
    void aBoundKeyReachesNoOtherAgent() {
        Client bound = api.newKey("{'scope':'write','agentId':'%s'}", agent);
        String theirs = "/agents/other/memory";
        api.put(theirs + "/k", "{'value':1}").is(200);

        for (Reply reply : List.of(
                bound.get(theirs),
                bound.get(theirs + "/k"),
                bound.put(theirs + "/k", "{'value':2}"),
                bound.delete(theirs + "/k"))) {
            assertThat(refused(reply, 403, "MemoryViolation").json().at("/error/details"))
                    .hasToString(Client.json("{'caller':'%s','scope_owner':'other'}", agent));
        }
        refused(bound.put("/agents/unborn/memory/k", "{'value':2}"), 403, "MemoryViolation");
        bound.put(base + "/k", "{'value':3}").is(200);
        api.get(theirs + "/k").has("{'value':1}");
    }

    @Test
    void tenantsNeverMeetAndAReadKeyNeverWrites() {
        api.put(base + "/k", "{'value':'mine'}").is(200);
        Client other = ROOT.newTenant();
        Client reader = api.newKey("{'scope':'read'}");

        refused(other.get(base + "/k"), 404, "NotFound");
        other.put(base + "/k", "{'value':'theirs'}").is(200);
        reader.put(base + "/k", "{'value':0}").is(403);
        reader.delete(base + "/k").is(403);

        reader.get(base + "/k").has("{'value':'mine'}");
    }

    @Test
    void anAgentTakesItsEntriesWithIt() {
        api.put(base + "/old", "{'value':1}").is(200);

        api.delete("agents/" + agent).is(200);

        api.get("/api/memory").has("{'count':0}");
        api.put(base + "/new", "{'value':2}").is(200);
        api.get(base).has("{'entries':{'new':2}}");
    }

    @Test
    void limitsAreMetExactly() {
        String full = "x".repeat(KeyValue.VALUE_BYTES - 2);

        api.put(base + "/" + "k".repeat(512), "{'value':'%s'}", full).is(200);

        refused(api.put(base + "/k", "{'value':'%s!'}", full), 400, "ValidationError")
                .saying("1 MB (1048576 bytes)");
        refused(api.put(base + "/" + "k".repeat(513), "{'value':1}"), 400, "ValidationError")
                .saying("512");
    }

    @Test
    void everyErrorHasThisApisShape() throws IOException {
        for (String body : List.of("", "{}", "5", "{'value':", "{'valeu':1}", "{'value':NaN}")) {
            refused(api.put(base + "/k", body), 400, "ValidationError");
        }
        refused(api.anonymous().get(base), 401, "Unauthorized");
        refused(api.get("/agents/x/nothing"), 404, "NotFound");
        refused(api.post(base, "{}"), 405, "MethodNotAllowed");
        refused(api.raw("GET " + base + "/%ff"), 400, "ValidationError");
        api.get(base).has("{'entries':{}}");
    }

    private void raise(String counter) {
        for (int attempt = 0; attempt < 5000; attempt++) {
            Reply seen = api.get(counter).is(200);
            Reply put =
                    api.with("If-Match", seen.header("ETag")).put(counter, "{'value':%s}", seen.number("/value") + 1);
            if (put.status() != 412) {
                put.is(200);
                return;
            }
        }
        throw new AssertionError("One client never got its turn");
    }

    private static Reply refused(Reply reply, int status, String category) {
        assertThat(reply.is(status).text("/error/category")).isEqualTo(category);
        assertThat(reply.text("/error/message")).isNotBlank();
        return reply;
    }
}
