package dev.memoir.server.access;

import static dev.memoir.server.testing.Chats.user;
import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import org.junit.jupiter.api.Test;

/** What a key that is bound to a user may do. {@link EveryDoorTest} tries what it may not. */
class UserKeysTest extends HttpTest {

    private final Client ada = api.newKey("{'scope':'admin','userId':'ada'}");

    @Test
    void itMeansItsOwnUserWhereARequestNamesNone() {
        api.store("{'content':'Of no one'}");
        new Chats(ada, "ada").chat("{'userId':null,'agentId':'%s'}".formatted(newAgent()), user("I keep bees."));
        ada.post("import", "{'content':'Imported'}").is(200);

        assertThat(ada.get("memories").each("userId")).containsExactly("ada", "ada", "ada");
        assertThat(ada.post("context", "{}").text("/context")).contains("bees").doesNotContain("no one");
        assertThat(ada.get("users").ids()).containsExactly("ada");
        ada.get("/v1/session").has("{'userId':'ada'}");
    }

    @Test
    void itCannotGiveAMemoryAwayOrTakeOne() {
        String own = ada.store("{'content':'Mine'}");
        String theirs = api.store("{'content':'Theirs','userId':'bob'}");

        ada.patch("memories/" + own, "{'userId':'bob'}").forbidden();
        ada.patch("memories/" + own, "{'userId':null}").forbidden();
        ada.post("memories", "{'content':'x','supersedes':'%s'}", theirs).notFound();
        ada.post("import", "{'id':'%s','content':'x'}", theirs).is(409);

        api.patch("memories/" + theirs, "{'userId':'ada','content':'Now hers'}").is(200);
        assertThat(ada.get("memories/" + theirs + "/history").body())
                .contains("Now hers")
                .doesNotContain("Theirs", "bob");
    }

    @Test
    void itHasItsOwnEntriesOnly() {
        api.put("/agents/shop/memory/shared", "{'value':1}").succeeded();

        ada.put("/agents/shop/memory/basket", "{'value':2}").has("{'userId':'ada'}");
        ada.put("/agents/shop/memory/shared", "{'value':3}").is(403);
        ada.delete("/agents/shop/memory/shared").is(404);
        ada.put("/agents/new/memory/basket", "{'value':2}").is(404);

        ada.get("/agents/shop/memory").has("{'entries':{'basket':2}}");
        ada.get("/api/memory").has("{'memory':{'basket':2}}");
    }

    @Test
    void itIssuesNoKeyThatReachesFurtherOrLastsLonger() {
        Client expiring = api.newKey("{'scope':'admin','userId':'ada','expiresAt':'2999-01-01'}");

        expiring.post("/v1/admin/keys", "{'scope':'read'}")
                .has("{'userId':'ada','expiresAt':'2999-01-01T00:00:00.000000Z'}");
        api.post("/v1/admin/keys", "{'scope':'read','expiresAt':'2001-01-01'}").invalid("expiresAt");
        assertThat(ada.get("/v1/admin/keys").each("userId")).containsExactly("ada", "ada", "ada");
    }

    @Test
    void erasingAUserRevokesTheirKeysButTheOneThatAsked() {
        Client second = api.newKey("{'scope':'read','userId':'ada'}");
        ada.store("{'content':'Mine'}");
        String mention = api.store("{'content':'Theirs','userId':'bob','metadata':{'userId':'ada'}}");

        new Chats(ada, "ada").erase("{'userId':'ada'}").has("{'memoriesErased':1}");
        second.get("memories").is(401);
        api.get("memories/" + mention).is(200);

        new Chats(api, "ada").erase("{'userId':'ada'}");
        ada.get("memories").is(401);
    }
}
