package dev.memoir.server.runtime.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.Reply;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class CrossOriginTest {

    private static final String LISTED = "https://app.example";
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";
    private static final String ALLOW_CREDENTIALS = "Access-Control-Allow-Credentials";

    private static OwnServer server;
    private static Client root;

    private final Client api = root.newTenant();
    private final Client page = api.with("Origin", LISTED);

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        server = new OwnServer(Optional.empty());
        root = server.start(Map.of("memoir.cors-origins", "http://localhost:5173," + LISTED));
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @Test
    void aPreflightFromAListedOriginNeedsNoKey() {
        Reply reply = preflight(LISTED).is(200);

        assertThat(reply.header(ALLOW_ORIGIN)).isEqualTo(LISTED);
        assertThat(reply.header("Access-Control-Allow-Methods")).isEqualTo("PATCH");
        assertThat(reply.header("Access-Control-Allow-Headers")).contains("authorization", "if-match");
        assertThat(reply.header(ALLOW_CREDENTIALS)).isNull();
    }

    @Test
    void aListedOriginMayReadTheReplyAndItsHeaders() {
        Reply reply = page.post("memories", "{'content':'Likes tea'}").is(201);

        assertThat(reply.header(ALLOW_ORIGIN)).isEqualTo(LISTED);
        assertThat(reply.headers().allValues("Vary")).contains("Origin");
        assertThat(reply.header("Access-Control-Expose-Headers"))
                .contains("ETag", "Location", "Retry-After", "Memoir-Indexed");
        assertThat(reply.header(ALLOW_CREDENTIALS)).isNull();
    }

    @Test
    void aListedOriginMayReadErrors() {
        for (Reply refused : List.of(
                page.with("Authorization", "Bearer wrong").get("memories").is(401),
                page.post("memories", "{}").is(400),
                page.get("memories?userId=%FF").is(400),
                page.get("/nowhere").is(404),
                page.put("memories", "{}").is(405))) {
            assertThat(refused.header(ALLOW_ORIGIN)).as(refused.body()).isEqualTo(LISTED);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://app.example", "https://app.example:8443", "https://app.example.org", "null"})
    void anotherOriginIsAllowedNothing(String origin) {
        assertThat(preflight(origin).is(401).header(ALLOW_ORIGIN)).isNull();
        assertThat(api.with("Origin", origin).get("memories").header(ALLOW_ORIGIN))
                .isNull();
    }

    @Test
    void theConsoleStillWritesBehindAProxyWhoseOriginIsNotListed() {
        signedIn()
                .with("Origin", "https://memoir.example")
                .with("Sec-Fetch-Site", "same-origin")
                .post("memories", "{'content':'Likes tea'}")
                .is(201);
    }

    @Test
    void aListedOriginCannotUseASession() {
        Client withCookie = signedIn().with("Origin", LISTED);

        withCookie.post("memories", "{'content':'Forged'}").forbidden();
        withCookie.post("/v1/session", "{'apiKey':'%s'}", api.key()).forbidden();
        withCookie.delete("/v1/session").forbidden();
        assertThat(withCookie.get("memories").header(ALLOW_CREDENTIALS)).isNull();
        api.get("memories").has("{'total':0}");
    }

    @Test
    void aListedOriginCannotCallMcp() {
        String ping = "{'jsonrpc':'2.0','id':1,'method':'ping'}";

        api.post("/mcp", ping).is(200);
        page.post("/mcp", ping).is(403);
    }

    private Client signedIn() {
        return api.anonymous()
                .withCookieOf(api.anonymous().post("/v1/session", "{'apiKey':'%s'}", api.key()))
                .with("Content-Type", "application/json");
    }

    private Reply preflight(String origin) {
        return api.anonymous()
                .with("Origin", origin)
                .with("Access-Control-Request-Method", "PATCH")
                .with("Access-Control-Request-Headers", "authorization,content-type,if-match")
                .send("OPTIONS", "memories/any", BodyPublishers.noBody());
    }
}
