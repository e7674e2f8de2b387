package dev.memoir.server.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;

class SessionRoutesTest extends HttpTest {

    private static final String SESSION = "/v1/session";
    private static final String BULK = "/api/memory";

    private final String agent = newAgent();
    private final String write = Client.json("{'agentId':'%s','memory':{'a':1}}", agent);
    private final Reply key = api.post("/v1/admin/keys", "{'scope':'write','agentId':'%s'}", agent);
    private final Reply signedIn = signIn(api.anonymous());
    private final Client browser = api.anonymous().withCookieOf(signedIn);
    private final Client script = browser.with("Content-Type", "application/json; charset=utf-8");

    @Test
    void aSessionActsForItsKeyAndNoFurther() {
        script.post(BULK, write).is(200);

        browser.get(BULK).has("{'memory':{'a':1}}");
        browser.get(SESSION).has(Client.json("{'keyId':'%s','scope':'write','agentId':'%s'}", key.id(), agent));
        browser.get(BULK + "?agentId=" + newAgent()).is(403);
        browser.get("/v1/admin/keys").forbidden();
    }

    @Test
    void theCookieIsHiddenFromScriptsAndOtherSites() {
        assertThat(signedIn.header("Set-Cookie"))
                .contains("HttpOnly", "SameSite=Strict", "Max-Age=43200")
                .doesNotContain("Secure", key.text("/apiKey"));
        assertThat(signIn(api.anonymous().with("X-Forwarded-Proto", "https")).header("Set-Cookie"))
                .contains("Secure");
    }

    @Test
    void aWriteByCookieNeedsJsonAndTheSameOrigin() {
        for (Client forged : List.of(
                browser,
                browser.with("Content-Type", "text/plain; x=application/json"),
                script.with("Origin", "http://127.0.0.1:1"),
                script.with("Origin", "null"),
                script.with("Sec-Fetch-Site", "same-site"))) {
            assertThat(forged.post(BULK, write).is(403).json().propertyNames()).containsExactly("error");
        }
        browser.get(BULK).has("{'count':0}");

        script.with("Origin", api.server().toString()).post(BULK, write).is(200);
        script.with("Sec-Fetch-Site", "same-origin").post(BULK, write).is(200);
    }

    @Test
    void anotherOriginCanSignNobodyInOrOut() {
        Client foreign = browser.with("Origin", "http://127.0.0.1:1");

        foreign.post(SESSION, "{'apiKey':'%s'}", key.text("/apiKey")).forbidden();
        foreign.delete(SESSION).forbidden();

        browser.get(BULK).is(200);
    }

    @Test
    void signingOutEndsThatSessionAlone() {
        Client second = api.anonymous().withCookieOf(signIn(api.anonymous()));

        assertThat(browser.delete(SESSION).is(200).header("Set-Cookie")).contains("Max-Age=0");

        browser.get(BULK).is(401);
        browser.delete(SESSION).is(200);
        second.get(BULK).is(200);
    }

    @Test
    void signingInAgainEndsTheSessionThatItReplaces() {
        api.anonymous().withCookieOf(signIn(browser)).get(BULK).is(200);

        browser.get(BULK).is(401);
    }

    @Test
    void aSessionEndsWithItsKey() {
        api.delete(key.header("Location")).is(200);

        browser.get(SESSION).refused(401, "UNAUTHORIZED").saying("Sign in again");
    }

    @Test
    void aWrongKeyIsRefusedWhateverTheCookieSays() {
        api.anonymous().post(SESSION, "{'apiKey':'mk_wrong'}").refused(401, "UNAUTHORIZED");
        api.anonymous().post(SESSION, "{}").invalid("apiKey");
        browser.with("Authorization", "Bearer mk_wrong").get(BULK).is(401);
    }

    private Reply signIn(Client client) {
        return client.post(SESSION, "{'apiKey':'%s'}", key.text("/apiKey")).is(200);
    }
}
