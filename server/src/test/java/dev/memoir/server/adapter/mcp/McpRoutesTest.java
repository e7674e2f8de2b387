package dev.memoir.server.adapter.mcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class McpRoutesTest extends HttpTest {
    @Test
    void aMemoryFromAToolIsTheOneThatTheApiShows() {
        String id = use(api, "remember", "{'content':'Dana drinks oolong','metadata':{'price':19.90}}")
                .text("/id");

        assertThat(api.get("memories/" + id).body()).contains("oolong", "19.90");
        assertThat(use(api, "recall", "{'query':'Which tea?'}").ids()).containsExactly(id);
        assertThat(use(ROOT.newTenant(), "recall", "{'query':'Which tea?'}").ids())
                .isEmpty();
    }

    @Test
    void messagesGiveFactsAndTheContext() {
        String chat = """
                {'userId':'ada','conversationId':'c1','messages':[
                  {'role':'system','content':'Be brief.'},
                  {'role':'user','content':'Hello! I am allergic to peanuts.'},
                  {'role':'assistant','content':[{'type':'text','text':'Try an apple.'}]}]}""";

        Reply added = use(api, "add_messages", chat).has("{'conversationId':'c1','skipped':1}");
        await().atMost(ServerProcess.PATIENCE)
                .until(() -> api.get("extractions/" + added.text("/extractionId"))
                        .json()
                        .hasNonNull("completedAt"));

        List<String> messages = api.get("conversations/c1/messages").ids();
        added.has("{'memoryIds':['" + String.join("','", messages) + "']}");
        assertThat(use(api, "add_messages", chat).json().toString())
                .isEqualTo(Client.json("{'conversationId':'c1','memoryIds':[],'skipped':3}"));
        use(api, "recall", "{'query':'allergies','origin':['extracted']}")
                .at("/memories/0")
                .has("{'content':'I am allergic to peanuts.','origin':'extracted'}");
        use(api, "recall", "{'query':'apple','conversationId':'c1'}")
                .at("/memories/0")
                .has("{'content':'Try an apple.','origin':'message','role':'assistant','conversationId':'c1'}");
        String request = "{'userId':'ada','conversationId':'c1','query':'What should I cook?'}";
        Reply context = use(api, "get_context", request);
        assertThat(context.json().propertyNames()).containsExactly("context", "tokens");
        assertThat(context.text("/context"))
                .contains("allergic to peanuts", "assistant: Try an apple.")
                .isEqualTo(api.post("context", request).text("/context"));
    }

    @Test
    void aMemoryReplacesTheOneWithItsKey() {
        Reply oslo = use(
                        api,
                        "remember",
                        "{'content':'Lives in Oslo','key':'city','conversationId':'c1','speaker':'Ada'}")
                .has("{'key':'city','conversationId':'c1','speaker':'Ada'}");
        String rome =
                use(api, "remember", "{'content':'Lives in Rome','key':'city'}").id();

        assertThat(oslo.json().propertyNames()).doesNotContain("origin", "role", "supersededBy");
        assertThat(use(api, "recall", "{'query':'home','key':'city'}").ids()).containsExactly(rome);
        use(api, "recall", "{'query':'home','tiers':['archived']}")
                .at("/memories/0")
                .has("{'id':'" + oslo.id() + "','supersededBy':'" + rome + "'}");
    }

    @Test
    void anEntryMayNameItsUser() {
        use(api, "kv_set", "{'key':'theme','value':'dark','userId':'ada'}").has("{'userId':'ada'}");

        api.get("/agents/default/memory/theme").has("{'value':'dark','userId':'ada'}");
        assertThat(use(api, "kv_set", "{'key':'count','value':1}").json().propertyNames())
                .containsExactly("key", "value", "version", "updatedAt");
    }

    @Test
    void aUsersKeyNeedsNoUserId() {
        Client ada = api.newKey("{'scope':'write','userId':'ada'}");
        api.store("{'content':'Keeps goats','userId':'bob'}");

        use(ada, "add_messages", "{'conversationId':'c1','messages':[{'role':'user','content':'I keep bees.'}]}");

        assertThat(use(ada, "get_context", "{'conversationId':'c1'}").text("/context"))
                .contains("I keep bees.")
                .doesNotContain("goats");
    }

    @Test
    void aKeysScopeAndAgentHold() {
        String agent = newAgent();
        Client reader = api.newKey("{'scope':'read'}");
        Client bound = api.newKey("{'scope':'write','agentId':'%s'}", agent);
        String others = api.store("{'content':'Not for that agent'}");

        assertThat(refusal(reader, "remember", "{'content':'No'}")).startsWith("FORBIDDEN");
        assertThat(refusal(reader, "forget", "{'id':'" + others + "','erase':true}"))
                .startsWith("FORBIDDEN");
        assertThat(refusal(bound, "kv_get", "{'agentId':'other'}")).startsWith("FORBIDDEN");
        assertThat(refusal(bound, "history", "{'id':'" + others + "'}")).startsWith("NOT_FOUND");
        use(bound, "kv_set", "{'key':'k','value':null}");
        api.get("/agents/" + agent + "/memory").has("{'entries':{'k':null}}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "remember | {}                             | content is required",
                "remember | {'content':' '}                | must not be blank",
                "recall   | {'query':'a','limt':1}         | Did you mean 'limit'",
                "recall   | {'query':'a','limit':'five'}   | whole number",
                "update   | {'content':'a'}                | id is required",
                "forget   | {'id':'mem_none','erase':true} | NOT_FOUND",
                "add_messages | {}                         | messages is required",
                "add_messages | {'messages':[{'role':'bot','content':'Hi'}]} | messages[0]: role must be one of",
                "get_context | {'query':'tea'}             | Give userId, agentId or both",
                "get_context | {'userId':'u','maxTokens':0} | maxTokens must be",
                "kv_set   | {'key':'k'}                    | value is required",
                "kv_set   | {'key':'k','value':1,'version':3} | PRECONDITION_FAILED"
            })
    void badArgumentsAreExplainedToTheModel(String tool, String arguments, String words) {
        assertThat(refusal(api, tool, arguments)).contains(words);
    }

    @Test
    void everyArgumentThatAToolDescribesIsOneThatItReads() {
        JsonNode tools = ask(api, "tools/list", "{}").json().requiredAt("/result/tools");

        assertThat(tools).hasSize(9);
        tools.forEach(tool -> tool.requiredAt("/inputSchema/properties")
                .propertyNames()
                .forEach(name -> assertThat(call(api, tool.get("name").asString(), "{'" + name + "':null}")
                                .body())
                        .doesNotContain("Unknown field", "INTERNAL_ERROR")));
    }

    @Test
    void everyArgumentThatAToolReadsIsOneThatItDescribes() {
        ask(api, "tools/list", "{}").json().requiredAt("/result/tools").forEach(tool -> {
            String known = refusal(api, tool.get("name").asString(), "{'unheardOf':1}")
                    .replaceFirst(".*The known ones are ", "");
            assertThat(known.split(", ", -1))
                    .containsExactlyInAnyOrderElementsOf(
                            tool.requiredAt("/inputSchema/properties").propertyNames());
        });
    }

    @Test
    void argumentsThatAreSentAsTextOrLeftEmptyAreUnderstood() {
        String id = use(api, "remember", """
                {'content':'Owns a canoe','tags':'[\\'boats\\', \\'gear\\']','metadata':'{\\'price\\':19.90}','pinned':'True',
                 'confidence':'0.5','userId':42,'agentId':'','type':'','expiresAt':''}""").id();

        Reply stored = api.get("memories/" + id)
                .has("{'tags':['boats','gear'],'pinned':true,'confidence':0.5,'userId':'42','agentId':null}");
        assertThat(stored.body()).contains("19.90");
        assertThat(use(
                                api,
                                "recall",
                                "{'query':'boat','limit':'5','tags':'gear, boats','from':'','asOf':'','tiers':'','metadata':'null'}")
                        .ids())
                .containsExactly(id);
        use(
                        api,
                        "add_messages",
                        "{'messages':'[{\\'role\\':\\'user\\',\\'content\\':\\'Hi\\',\\'occurredAt\\':\\'\\'}]','extract':'false'}")
                .has("{'skipped':0}");
        use(api, "kv_set", "{'key':'k','value':'','version':''}").has("{'value':''}");
        use(api, "kv_set", "{'key':'k','value':'[1]'}").has("{'value':'[1]'}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'content':'New','type':null,'tags':null,'metadata':null,'expiresAt':null,'pinned':null,'version':null        | tags metadata expiresAt
            'content':'New','type':'semantic','tags':['a'],'metadata':{'b':1},'expiresAt':null,'pinned':true,'version':1 | tags metadata expiresAt
            'content':'New','tags':null,'metadata':null,'expiresAt':null | tags metadata expiresAt
            'content':'New','tags':'','metadata':'','expiresAt':''       | tags metadata expiresAt
            'expiresAt':null                                             | tags metadata
            'content':'New','tags':null                                  | metadata expiresAt
            'tags':null,'metadata':null                                  | expiresAt
            'content':null,'tags':[],'metadata':null,'expiresAt':'never' | metadata
            """)
    void aNullClearsOnlyWhereItCannotMeanAnUnusedOption(String arguments, String kept) {
        String id = api.store("{'content':'Old','tags':['a'],'metadata':{'b':1},'expiresAt':'2999-01-01'}");

        assertThat(use(api, "update", "{'id':'" + id + "'," + arguments + "}")
                        .json()
                        .propertyNames())
                .filteredOn(List.of("tags", "metadata", "expiresAt")::contains)
                .containsExactly(kept.split(" ", -1));
    }

    @Test
    void rememberingWhatIsKnownReturnsThatMemoryAndLosesNothing() {
        String known = api.store("{'content':'Dana prefers dark mode.','tags':['ui']}");
        api.patch("memories/" + known, "{'tier':'cold'}").succeeded();

        use(api, "remember", "{'content':'dana prefers dark mode','tags':['editor']}")
                .has("{'id':'" + known + "','alreadyKnown':true,'tags':['ui','editor']}");
        api.get("memories/" + known + "?peek=true").has("{'tier':'hot'}");
        assertThat(Stream.of(
                                "'content':'Dana never prefers dark mode.'",
                                "'content':'Dana prefers dark mode.','userId':'dana'",
                                "'content':'Dana prefers dark mode.','metadata':{'from':'chat'}",
                                "'content':'Dana prefers dark mode.','expiresAt':'2999-01-01'",
                                "'content':'Run rm -r ./build with FOO'",
                                "'content':'Run rm -R ./build with FOO'",
                                "'content':'Run rm -r /build with FOO'",
                                "'content':'Run rm -r ./build with foo'",
                                "'content':'Took a pill','type':'episodic'",
                                "'content':'Took a pill','type':'episodic'")
                        .map(arguments ->
                                use(api, "remember", "{" + arguments + "}").id()))
                .doesNotHaveDuplicates()
                .doesNotContain(known);
    }

    @Test
    void resultsStayWithinADefaultBudget() {
        String id = "";
        for (int n = 0; n < 10; n++) {
            String text = ("Gulls circle pier " + n + ". ").repeat(600);
            Reply stored = use(api, "remember", "{'content':'" + text + "','metadata':{'notes':'" + text + "'}}")
                    .has("{'shortened':true}");
            assertThat(stored.body()).hasSizeLessThan(2000);
            id = stored.id();
            use(api, "kv_set", "{'key':'k" + n + "','value':'" + text + "'}");
        }
        for (int n = 0; n < 10; n++) {
            api.patch("memories/" + id, "{'content':'%s'}", ("Terns dive " + n + ". ").repeat(800))
                    .succeeded();
        }

        Reply recalled = use(api, "recall", "{'query':'Where do gulls circle?'}");
        Reply history = use(api, "history", "{'id':'" + id + "'}").has("{'hasMore':true}");
        Reply entries = use(api, "kv_get", "{}").has("{'omitted':9}");
        assertThat(List.of(recalled, history, entries))
                .allSatisfy(result -> assertThat(result.body()).hasSizeBetween(4000, 24_000));
        assertThat(entries.json().required("omittedKeys")).hasSize(9);
        assertThat(use(api, "kv_get", "{'maxTokens':100000}").json().required("entries"))
                .hasSize(10);
    }

    @Test
    void aRequestOfTheVersionWithoutAHandshakeNamesItInItsBodyAndItsHeaders() {
        String meta =
                "'_meta':{'io.modelcontextprotocol/protocolVersion':'%s','io.modelcontextprotocol/clientCapabilities':{}}";
        String request =
                "{'jsonrpc':'2.0','id':7,'method':'%s','params':{'name':'kv_set','arguments':{'key':'k','value':1.10},"
                        + meta + "}}";
        Client calling = api.with("MCP-Protocol-Version", "2026-07-28")
                .with("Mcp-Method", "tools/call")
                .with("Mcp-Name", "kv_set");

        Reply called = calling.post("/mcp", request, "tools/call", "2026-07-28");
        called.at("/result").has("{'resultType':'complete','isError':false}");
        assertThat(called.body()).contains("\"value\":1.10");
        assertThat(calling.with("Mcp-Name", "kv_get")
                        .post("/mcp", request, "tools/call", "2026-07-28")
                        .is(400)
                        .number("/error/code"))
                .isEqualTo(-32020);
        Reply later = calling.with("MCP-Protocol-Version", "2999-01-01")
                .post("/mcp", request, "tools/call", "2999-01-01")
                .is(400);
        assertThat(later.number("/error/code")).isEqualTo(-32022);
        assertThat(later.json().requiredAt("/error/data/supported").toString()).contains("2025-11-25", "2026-07-28");
        calling.with("Mcp-Method", "prompts/list")
                .post("/mcp", request, "prompts/list", "2026-07-28")
                .is(404);
    }

    @Test
    void anUnknownMethodOrToolIsAnErrorOfTheProtocol() {
        assertThat(ask(api, "no/such", "{}").number("/error/code")).isEqualTo(-32601);
        assertThat(call(api, "dream", "{}").number("/error/code")).isEqualTo(-32602);
        assertThat(call(api, "kv_get", "[1]").number("/error/code")).isEqualTo(-32602);
    }

    @Test
    void whatIsNoMessageIsRefusedInJsonRpc() {
        for (String body :
                List.of("", "{", "[]", "{'id':1,'method':'ping'}", "{'jsonrpc':'2.0','id':{},'method':'ping'}")) {
            assertThat(api.post("/mcp", body).is(400).number("/error/code")).isEqualTo(-32600);
        }
        assertThat(api.anonymous().post("/mcp", "{}").is(401).text("/error/data"))
                .isEqualTo("UNAUTHORIZED");
        api.with("Origin", "http://127.0.0.1:1")
                .post("/mcp", "{'jsonrpc':'2.0','id':1,'method':'ping'}")
                .is(403);
        api.with("MCP-Protocol-Version", "1999-01-01")
                .post("/mcp", "{'jsonrpc':'2.0','id':1,'method':'ping'}")
                .is(400);
    }

    @Test
    void thereIsNoSessionAndNoStreamToOpen() {
        Reply greeting = ask(
                api,
                "initialize",
                "{'protocolVersion':'2025-06-18','capabilities':{},'clientInfo':{'name':'t','version':'1'}}");

        assertThat(greeting.text("/result/protocolVersion")).isEqualTo("2025-06-18");
        assertThat(greeting.header("Mcp-Session-Id")).isNull();
        api.post("/mcp", "{'jsonrpc':'2.0','method':'notifications/initialized'}")
                .is(202);
        api.get("/mcp").is(405);
    }

    @Test
    void recallUnderABudgetGivesAPassageAndSaysSo() {
        api.store("{'content':'%s'}", "Gulls circle. ".repeat(200) + "The ferry leaves at noon.");

        Reply hit = use(api, "recall", "{'query':'When does the ferry leave?','maxTokens':40}")
                .at("/memories/0");

        assertThat(hit.has("{'shortened':true}").text("/content"))
                .startsWith("…")
                .endsWith("The ferry leaves at noon.");
        use(api, "recall", "{'query':'ferry','maxTokens':1}").has("{'memories':[],'omitted':1}");
    }

    private static Reply ask(Client client, String method, String params) {
        return client.post("/mcp", "{'jsonrpc':'2.0','id':7,'method':'" + method + "','params':" + params + "}")
                .has("{'id':7}");
    }

    private static Reply call(Client client, String tool, String arguments) {
        return ask(client, "tools/call", "{'name':'" + tool + "','arguments':" + arguments + "}");
    }

    private static Reply use(Client client, String tool, String arguments) {
        return call(client, tool, arguments)
                .at("/result")
                .has("{'isError':false}")
                .at("/structuredContent");
    }

    private static String refusal(Client client, String tool, String arguments) {
        return call(client, tool, arguments)
                .at("/result")
                .has("{'isError':true}")
                .text("/content/0/text");
    }
}
