package dev.memoir.server.adapter.mem0;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What mem0's API means here. The tests in {@code compatibility} drive it with mem0's own clients. */
class Mem0RoutesTest extends HttpTest {

    private static final String BEES =
            "[{'role':'user','content':'Hello! I keep two beehives.'},{'role':'assistant','content':'Two beehives, how nice.'}]";
    private static final String ADA = "{'user_id':'ada'}";

    private final Chats chats = new Chats(api, "ada");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'user_id':{'in':['ada','cy']}}                                          | one
            {'OR':[{'user_id':'bo'},{'app_id':'shop'}]}                              | three two
            {'AND':[{'user_id':'*'},{'NOT':[{'run_id':'r1'}]}]}                      | two
            {'user_id':{'ne':'ada'}}                                                 | three two
            {'user_id':null}                                                         | three
            {'agent_id':'*'}                                                         | one
            {'agent_id':{'in':['helper','unknown']}}                                 | one
            {'run_id':'*'}                                                           | one
            {'app_id':'*'}                                                           | three
            {'user_id':'*','metadata':{'seats':{'gte':10,'lt':500}}}                 | two
            {'user_id':'*','metadata':{'place':{'city':'Bern'}}}                     | one
            {'user_id':'*','metadata.place':'*'}                                     | one
            {'user_id':'*','metadata':{'place':{'city':{'icontains':'BER'}}}}        | one
            {'user_id':'*','metadata':{'place':{'city':{'contains':'BER'}}}}         | none
            {'user_id':'*','keywords':{'contains':'tw'}}                             | two
            {'user_id':{'contains':'d'}}                                             | one
            {'user_id':'*','created_at':{'lte':'2023-11-14'}}                        | one
            {'user_id':'*','created_at':{'gt':'2023-11-14'}}                         | two
            {'user_id':'*','updated_at':{'lt':'2024-01-01T00:00:00+01:00'}}          | none
            {'user_id':'*','categories':{'in':['food']}}                             | none
            """)
    void filtersMeanTheSameInAListAndASearch(String filters, String expected) {
        store(
                "one",
                "'user_id':'ada','agent_id':'helper','run_id':'r1','timestamp':1700000000,'metadata':{'seats':5,'place':{'city':'Bern'}}");
        store("two", "'user_id':'bo','metadata':{'seats':50}");
        store("three", "'app_id':'shop'");
        List<String> wanted = expected.equals("none") ? List.of() : List.of(expected.split(" "));

        assertThat(listed(filters)).containsExactlyElementsOf(wanted);
        assertThat(texts(search("a number", filters))).containsExactlyInAnyOrderElementsOf(wanted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                           | at least one of user_id
            {'metadata':{'seats':5}}                     | at least one of user_id
            {'usr_id':'ada'}                             | usr_id
            {'user_id':''}                               | blank
            {'user_id':{'like':'a'}}                     | like
            {'user_id':{'gt':'a'}}                       | gt
            {'user_id':{}}                               | string
            {'OR':[{'user_id':'bo'},{}]}                 | each hold a condition
            {'user_id':'ada','NOT':[]}                   | one or more
            {'user_id':'ada','metadata':{'$or':[]}}      | $or
            {'user_id':'ada','created_at':{'gt':'May'}}  | ISO 8601
            ['ada']                                      | JSON objects
            """)
    void aFilterThatIsNotUnderstoodIsRefusedAndDeletesNothing(String filters, String detail) {
        store("one", "'user_id':'ada'");

        assertThat(api.post("/mem0/v3/memories/", "{'filters':" + filters + "}")
                        .is(400)
                        .text("/detail"))
                .contains(detail);
        assertThat(api.delete("/mem0/v1/memories/?filters=" + Client.encoded(filters))
                        .is(400)
                        .text("/detail"))
                .contains(detail);
        assertThat(listed(ADA)).containsExactly("one");
    }

    @Test
    void theDeepestFilterIsAnsweredAndADeeperOneIsRefused() {
        store("one", "'user_id':'ada','run_id':'r1','metadata':{'seats':5}");
        String filters = "{'run_id':{'ne':'*'},'metadata':{'seats':{'gt':1,'nin':[7]}}}";
        for (int level = 1; level < 8; level++) {
            filters = "{'user_id':'ada','NOT':[{'user_id':'bo'}," + filters + "]}";
        }

        assertThat(listed(filters)).containsExactly("one");
        assertThat(texts(search("a number", filters))).containsExactly("one");
        assertThat(list("{'AND':[" + filters + "]}").is(400).text("/detail")).contains("8 levels");
    }

    @Test
    void aFactBelongsToEachRunThatSaidItAndOutlivesAllButTheLast() {
        chat("'user_id':'ada','run_id':'r1'");
        chat("'user_id':'ada','run_id':'r2'");
        assertThat(listed("{'run_id':'r1'}")).containsExactly("I keep two beehives.");
        assertThat(list("{'run_id':'r1'}").text("/results/0/run_id")).isEqualTo("r2");

        api.delete("/mem0/v2/entities/run/r2/").succeeded();
        assertThat(listed("{'run_id':'r2'}")).isEmpty();
        assertThat(list(ADA).text("/results/0/run_id")).isEqualTo("r1");
        api.delete("/mem0/v1/memories/?user_id=ada&run_id=r1").succeeded();
        api.get("memories?tiers=hot,archived").has("{'total':0}");
    }

    @Test
    void aHistoryThatIsSentAgainIsStoredOnceUnlessItWasDeletedOrIsAnotherApps() {
        chat("'user_id':'ada','app_id':'one'");
        api.post("/mem0/v3/memories/add/", "{'messages':" + BEES + ",'user_id':'ada','app_id':'one'}")
                .has("{'status':'SUCCEEDED','results':[]}");
        api.get("memories?origin=message").has("{'total':2}");

        chat("'user_id':'ada','app_id':'two'");
        assertThat(listed("{'app_id':'one'}")).hasSize(1);
        assertThat(listed("{'app_id':'two'}")).hasSize(1);
        assertThat(listed("{'run_id':'*'}")).isEmpty();

        api.delete("/mem0/v1/memories/?user_id=ada").succeeded();
        chat("'user_id':'ada','app_id':'two'");
        assertThat(listed(ADA)).containsExactly("I keep two beehives.");
    }

    @Test
    void aDeletedFactReturnsIfItsChatIsAddedAnewButNotWithItsHistoryOrItsRun() {
        String longer = BEES.replace("}]", "},{'role':'user','content':'Thanks.'}]");
        for (String owners :
                List.of("'user_id':'ada'", "'user_id':'bo','run_id':'r'", "'user_id':'cy','app_id':'one'")) {
            api.delete("/mem0/v1/memories/" + chat(owners).text("/results/0/id") + "/")
                    .succeeded();
        }

        chat("'user_id':'ada'");
        chat("'user_id':'bo','run_id':'r'");
        chat("'user_id':'cy','app_id':'two'");
        api.post("/mem0/v1/memories/", "{'messages':" + longer + ",'user_id':'cy','app_id':'one'}")
                .succeeded();

        assertThat(listed(ADA)).hasSize(1);
        assertThat(listed("{'OR':[{'user_id':'bo'},{'app_id':'one'}]}")).isEmpty();
    }

    @Test
    void aDeleteByMoreThanOwnersTakesOnlyWhatAListWouldShow() {
        api.post(
                        "/mem0/v1/memories/",
                        "{'user_id':'ada','messages':[{'role':'user','content':'I am allergic to peanuts. I live in Paris.'}]}")
                .succeeded();
        assertThat(listed(ADA)).hasSize(2);

        api.delete("/mem0/v1/memories/?filters=" + Client.encoded("{'user_id':'ada','keywords':{'contains':'Paris'}}"))
                .succeeded();

        assertThat(listed(ADA)).containsExactly("I am allergic to peanuts.");
        assertThat(texts(search("I live in Paris", ADA))).containsExactly("I am allergic to peanuts.");
    }

    @Test
    void theOldWordsOfARewrittenFactAreNotFoundInItsMessages() {
        String fact = chat("'user_id':'ada'").text("/results/0/id");
        api.put("/mem0/v1/memories/" + fact + "/", "{'text':'I keep five hens.'}")
                .succeeded();

        assertThat(texts(search("How many beehives?", ADA))).containsExactly("I keep five hens.");
        api.get("memories?tiers=archived&origin=message").has("{'total':2}");
    }

    @Test
    void aSearchGivesAMessageWhereItAnswersButNoSmallTalkBelowAFact() {
        api.post(
                        "/mem0/v3/memories/add/",
                        "{'user_id':'ada','messages':[{'role':'user','content':'I am allergic to peanuts.'},"
                                + "{'role':'assistant','content':'Understood, thanks.'},{'role':'user','content':'Which train should I take?'},"
                                + "{'role':'assistant','content':'Take the 9:14 express to Lyon.'}]}")
                .succeeded();
        chats.awaitAllJobs();

        assertThat(texts(search("Which allergies do I have?", ADA))).containsExactly("I am allergic to peanuts.");
        Reply found = search("When is the express to Lyon?", ADA);
        found.at("/results/0").has("{'memory':'Take the 9:14 express to Lyon.','role':'assistant'}");
        assertThat(found.json().findValues("score").stream().map(JsonNode::asDouble))
                .isSortedAccordingTo(Comparator.reverseOrder())
                .allSatisfy(score -> assertThat(score).isBetween(0.0, 1.0));
    }

    @Test
    void aColdMemoryIsFoundAndAFactExpiresWithItsMessages() {
        api.patch("memories/" + store("Owns a canoe", "'user_id':'ada'"), "{'tier':'cold'}")
                .succeeded();
        assertThat(texts(search("boats", ADA))).containsExactly("Owns a canoe");

        Reply event = chat("'user_id':'ada','expiration_date':'2999-01-31'");
        assertThat(event.text("/results/0/expiration_date")).isEqualTo("2999-01-31");
        assertThat(chats.onlyFact().text("/expiresAt")).startsWith("2999-02-01T00:00:00");
    }

    @Test
    void aBatchChangesAllOrNothing() {
        String id = store("one", "'user_id':'ada'");
        api.put(
                        "/mem0/v1/batch/",
                        "{'memories':[{'memory_id':'%s','text':'two'},{'memory_id':'mem_0','text':'x'}]}",
                        id)
                .is(404);
        api.send(
                        "DELETE",
                        "/mem0/v1/batch/",
                        BodyPublishers.ofString(Client.json("{'memories':[{'memory_id':'%s'},{'memory_id':'x'}]}", id)))
                .is(404);
        assertThat(listed(ADA)).containsExactly("one");
    }

    @Test
    void deletingWhatIsLinkedReachesAllThatAMemorySuperseded() {
        api.store("{'content':'Bern','userId':'ada','key':'city'}");
        api.store("{'content':'Basel','userId':'ada','key':'city'}");
        String last = api.store("{'content':'Chur','userId':'ada','key':'city'}");
        api.delete("/mem0/v1/memories/" + last + "/?delete_linked=true").succeeded();
        api.get("memories?tiers=hot,archived").has("{'total':0}");
    }

    @Test
    void theOldestRoutesAnswerWithBareArraysAndWaitForFacts() {
        Reply added = api.post("/mem0/v1/memories/", "{'messages':" + BEES + ",'user_id':'ada'}");
        assertThat(added.text("/0/data/memory")).isEqualTo("I keep two beehives.");
        assertThat(api.get("/mem0/v1/memories/?user_id=ada").text("/0/id")).isEqualTo(added.text("/0/id"));
        assertThat(api.post("/mem0/v1/memories/search/", "{'query':'bees','user_id':'ada','limit':1}")
                        .json())
                .hasSize(1);
    }

    @Test
    void anAddThatWouldStoreNothingOrForNobodyIsRefused() {
        for (String body : List.of(
                "{'messages':" + BEES + "}",
                "{'messages':" + BEES + ",'user_id':'ada','filters':{'user_id':'bo'}}",
                "{'messages':" + BEES + ",'agent_id':'new','timestamp':'soon'}",
                "{'messages':[{'role':'system','content':'Be brief.'}],'agent_id':'new'}")) {
            assertThat(api.post("/mem0/v3/memories/add/", body).is(400).text("/detail"))
                    .isNotBlank();
        }
        assertThat(api.get("events").each("type")).containsOnly("tenant.created", "key.issued");
    }

    @Test
    void aUsersWholeMemoryIsDeletedHoweverLargeItIs() {
        for (int i = 0; i < 3; i++) {
            api.post("memories/batch", "{'userId':'ada','memories':%s}", Client.arrayOf(70, "{\"content\":\"A note\"}"))
                    .succeeded();
        }
        assertThat(api.post("/mem0/v2/memories/", ADA).json()).hasSize(210);
        assertThat(api.delete("/mem0/v2/entities/user/ada/").text("/message")).contains("210");
        api.get("memories").has("{'total':0}");
    }

    private String store(String text, String fields) {
        Reply added = api.post(
                        "/mem0/v3/memories/add/",
                        "{'messages':[{'role':'user','content':'" + text + "'}],'infer':false," + fields + "}")
                .succeeded();
        assertThat(api.get("/mem0/v1/event/" + added.text("/event_id") + "/").json())
                .isEqualTo(added.json());
        return added.text("/results/0/id");
    }

    private Reply chat(String fields) {
        return api.post("/mem0/v3/memories/add/", "{'messages':" + BEES + ",'async_mode':false," + fields + "}")
                .has("{'status':'SUCCEEDED'}");
    }

    private Reply list(String filters) {
        return api.post("/mem0/v3/memories/", "{'filters':" + filters + "}");
    }

    private List<String> listed(String filters) {
        return texts(list(filters));
    }

    private Reply search(String query, String filters) {
        return api.post("/mem0/v3/memories/search/", "{'query':'" + query + "','filters':" + filters + "}");
    }

    private static List<String> texts(Reply reply) {
        return reply.succeeded()
                .json()
                .required("results")
                .valueStream()
                .map(each -> each.required("memory").asString())
                .toList();
    }
}
