package dev.memoir.server.user;

import static dev.memoir.server.testing.Chats.assistant;
import static dev.memoir.server.testing.Chats.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.ServerProcess;
import dev.memoir.server.transfer.Tenants;
import java.util.List;
import org.junit.jupiter.api.Test;

class UsersTest extends HttpTest {

    private final Chats ada = new Chats(api, "ada");

    @Test
    void usersAreListedByWhenTheyWereLastSeenAndCountedByAgent() {
        String agent = newAgent();
        ada.chat(
                "{'agentId':'%s','conversationId':'a'}".formatted(agent),
                user("Hi", "2024-01-01"),
                user("I keep bees.", "2024-01-02"));
        String latest = ada.chat("{'conversationId':'a'}", user("Hi again", "2025-01-01"))
                .ids()
                .get(0);
        api.store("{'content':'Pays yearly','userId':'bob','occurredAt':'2024-06-01'}");

        assertThat(api.get("users").ids()).containsExactly("ada", "bob");
        api.get("users/ada")
                .has(
                        "{'memoryCount':4,'conversationCount':2,'firstSeenAt':'2024-01-01T00:00:00.000000Z','lastSeenAt':'2025-01-01T00:00:00.000000Z'}");
        api.get("users?agentId=" + agent)
                .has("{'total':1}")
                .at("/items/0")
                .has("{'memoryCount':3,'conversationCount':1}");
        api.get("users?agentId=nobody").has("{'total':0}");

        api.delete("memories/" + latest).is(200);
        assertThat(api.get("users").ids()).containsExactly("bob", "ada");
        api.delete("agents/" + agent).is(200);
        api.get("users/ada").notFound();
        api.get("conversations").has("{'total':0}");
        await().atMost(ServerProcess.PATIENCE).until(() -> api.get("users").number("/total") == 1);
    }

    @Test
    void aPrefixOfAnyLengthFindsExactlyTheIdsThatBeginWithIt() {
        List<String> ids = List.of("cust", "custom", "customer/1", "customer/12", "customer/2", "Customer", "zoë-ünal");
        ids.forEach(id -> api.store("{'content':'x','userId':'%s'}", id));

        for (String prefix :
                List.of("", "c", "custo", "custom", "custome", "customer/1", "customer/123", "zoë-ü", "x")) {
            assertThat(api.get("users?q=" + Client.encoded(prefix)).ids())
                    .as(prefix)
                    .containsExactlyInAnyOrderElementsOf(
                            ids.stream().filter(id -> id.startsWith(prefix)).toList());
        }
        api.get("users/" + Client.encoded("customer/1")).has("{'id':'customer/1'}");
    }

    @Test
    void aUsersExportHoldsAllThatErasingThemRemoves() {
        newAgent();
        ada.chat("{}", user("I keep bees."), assistant("Lovely."));
        api.store("{'content':'Named in metadata','metadata':{'userId':'ada'}}");
        api.delete("memories/" + api.store("{'content':'Deleted since','userId':'ada'}"))
                .is(200);
        api.put("/agents/shop/memory/basket", "{'value':1,'userId':'ada'}").succeeded();
        api.put("/agents/shop/memory/basket", "{'value':2}").has("{'userId':'ada'}");
        api.put("/agents/shop/memory/old", "{'value':3,'userId':'ada'}").succeeded();
        api.delete("/agents/shop/memory/old").succeeded();
        api.put("/agents/shop/memory/open", "{'value':true}").succeeded();
        new Chats(api, "bob").say("I am allergic to peanuts.");

        List<String> lines = Tenants.items(api, "?userId=ada");

        assertThat(lines).hasSize(8).noneMatch(line -> line.contains("bob") || line.contains("open"));
        assertThat(lines).filteredOn(line -> line.contains("\"deleted\":true")).hasSize(2);
        Client other = ROOT.newTenant();
        other.post("import", api.download("export?userId=ada")).at("/skipped").has("{'memories':1,'entries':1}");
        other.get("/agents/shop/memory/basket").has("{'value':2,'userId':'ada'}");
        assertThat(api.get("events?userId=ada").each("type"))
                .contains("memory.stored", "memory.deleted", "entry.written", "entry.deleted", "extraction.ended");
        assertThat(api.get("events?userId=ada").body()).doesNotContain("bob");

        ada.erase("{'userId':'ada'}").has("{'memoriesErased':5}");

        assertThat(Tenants.items(api, "?userId=ada")).isEmpty();
        assertThat(api.get("events?userId=ada").ids()).isEmpty();
        api.get("/agents/shop/memory").has("{'entries':{'open':true}}");
        for (String list : List.of("users", "conversations", "extractions", "events?limit=1000")) {
            assertThat(api.get(list).body()).as(list).contains("bob").doesNotContain("\"ada\"");
        }
    }

    @Test
    void erasingAnAgentErasesWhatItsJobsWereAsked() {
        String agent = newAgent();
        ada.chat("{'agentId':'%s','instructions':'Keep the quokka'}".formatted(agent), user("I keep bees."));

        ada.erase("{'agentId':'%s'}", agent);

        assertThat(api.get("events?limit=1000").body()).doesNotContain("quokka", "bees", "\"ada\"");
        api.get("users").has("{'total':0}");
        api.get("extractions").has("{'total':0}");
    }
}
