package dev.memoir.query.adapter.openai;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.Settings;
import dev.memoir.query.port.embedding.Vectors;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class EmbeddingsEndpointTest {

    private static final String KEY = "sk-hush";
    private static final String TEXT = "my diagnosis";
    private static final String ECHO = "{\"error\":{\"message\":\"" + TEXT + " " + KEY + "\"}}";

    private final LoopbackProvider provider = new LoopbackProvider();

    @AfterEach
    void stop() {
        provider.close();
    }

    @Test
    void sendsTheModelTheKeyAndThePrefixes() throws IOException {
        Embedder embedder = open("questionPrefix", "query: ", "passagePrefix", "passage: ", "dimensions", 384);

        embedder.embedQuestion("why");
        embedder.embedPassages(List.of("one", "two"));

        assertThat(provider.requests).extracting("authorization").containsOnly("Bearer " + KEY);
        assertThat(provider.requests)
                .extracting(request -> request.body().toString().replace('"', '\''))
                .containsExactly(
                        "{'model':'m','encoding_format':'float','dimensions':384,'input':['query: why']}",
                        "{'model':'m','encoding_format':'float','dimensions':384,'input':['passage: one','passage: two']}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"?v=1", "/?v=1", "/embeddings?v=1"})
    void takesTheBaseUrlOrTheRouteAndKeepsItsQuery(String ending) throws IOException {
        openAt(provider.url() + ending, "model", "m").embedQuestion(TEXT);

        assertThat(provider.requests).extracting("target").containsExactly("/v1/embeddings?v=1");
    }

    @ParameterizedTest
    @ValueSource(ints = {408, 409, 429, 500, 503})
    void triesAgainAfterAFailureThatMayPass(int status) throws IOException {
        Embedder embedder = open();
        provider.next(status, "<html>busy</html>");

        assertThat(embedder.embedQuestion(TEXT)).hasSize(384);
        assertThat(provider.requests).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {307, 400, 401, 403, 404, 422})
    void givesUpAtOnceOnAFailureThatWillNot(int status) throws IOException {
        Embedder embedder = open();
        provider.next(status, ECHO, "Location", provider.url() + "/elsewhere");

        assertFailsDiscreetly(() -> embedder.embedPassages(List.of(TEXT)));
        assertThat(provider.requests).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"type", "code"})
    void givesUpAtOnceWhenTheQuotaIsUsedUp(String field) throws IOException {
        Embedder embedder = open();
        provider.next(429, "{\"error\":{\"" + field + "\":\"insufficient_quota\"}}");

        assertFailsDiscreetly(() -> embedder.embedPassages(List.of(TEXT)));
        assertThat(provider.requests).hasSize(1);
    }

    @Test
    void aPassageThatIsLongerThanGuessedIsEmbeddedInParts() throws IOException {
        Embedder embedder = open("passagePrefix", "passage: ");
        String dutch = "De ziektekostenverzekering vergoedt de tandartsbehandeling niet. ".repeat(12);
        List<List<float[]>> whole = embedder.embedPassages(List.of(TEXT, dutch, "tea"));
        provider.longestInput = 300;

        List<List<float[]>> inParts = embedder.embedPassages(List.of(TEXT, dutch, "tea"));

        assertThat(inParts).extracting(List::size).containsExactly(1, 1, 1);
        assertThat(inParts.get(0).get(0)).isEqualTo(whole.get(0).get(0));
        assertThat(Vectors.dot(inParts.get(1).get(0), whole.get(1).get(0))).isGreaterThan(0.8);
        assertThat(inParts.get(2).get(0)).isEqualTo(whole.get(2).get(0));
        assertThat(embedder.embedQuestion(dutch)).hasSize(384);
    }

    @Test
    void aServerErrorForAPassageThatIsTooLongIsAnsweredWithItsHalves() throws IOException {
        Embedder embedder = open();
        String half = " Order qx7 is late.".repeat(10);
        provider.next(500, """
                {"error":{"code":500,"message":"input (1402 tokens) is too large to process.","type":"server_error"}}""");

        assertThat(embedder.embedPassages(List.of(half + half)).get(0)).hasSize(1);

        assertThat(provider.requests)
                .extracting(request -> request.body()
                        .get("input")
                        .valueStream()
                        .map(JsonNode::asString)
                        .toList())
                .containsExactly(List.of(half + half), List.of(half, half));
    }

    @Test
    void anEndpointThatRefusesEveryInputIsAskedAFewTimesOnly() throws IOException {
        Embedder embedder = open();
        provider.longestInput = 0;

        assertFailsDiscreetly(() -> embedder.embedPassages(Collections.nCopies(32, (TEXT + " ").repeat(100))));
        assertThat(provider.requests).hasSizeLessThan(16);
    }

    @Test
    void waitsAsLongAsItIsAskedTo() throws IOException {
        Embedder embedder = open();
        provider.next(429, ECHO, "Retry-After", "1");

        embedder.embedPassages(List.of(TEXT));

        long waited =
                provider.requests.get(1).nanos() - provider.requests.get(0).nanos();
        assertThat(Duration.ofNanos(waited)).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"30", "Fri, 01 Jan 2100 00:00:00 GMT"})
    void aQuestionDoesNotSitOutALongWait(String retryAfter) throws IOException {
        Embedder embedder = open();
        provider.next(429, ECHO, "Retry-After", retryAfter);

        assertFailsDiscreetly(() -> embedder.embedQuestion(TEXT));
        assertThat(provider.requests).hasSize(1);
    }

    @Test
    void aQuestionIsTriedTwiceAtMost() throws IOException {
        Embedder embedder = open();
        provider.next(500, ECHO);
        provider.next(500, ECHO);

        assertFailsDiscreetly(() -> embedder.embedQuestion(TEXT));
        assertThat(provider.requests).hasSize(2);
    }

    @Test
    void triesAgainWhenTheBodyStalls() throws IOException {
        Embedder embedder = open("timeout", Duration.ofSeconds(2));
        provider.next(exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().flush();
        });

        assertThat(embedder.embedPassages(List.of(TEXT))).hasSize(1);
        assertThat(provider.requests).hasSizeGreaterThan(1);
    }

    @Test
    void anEndpointThatRefusesTheFloatFormatIsAskedWithoutIt() throws IOException {
        provider.refusesFloatFormat = true;

        assertThat(open().embedQuestion(TEXT)).hasSize(384);
        assertThat(provider.requests).hasSize(1);
    }

    @Test
    void aModelThatLoadsForLongerThanAQuestionWaitsStillGetsLoaded() throws IOException {
        Embedder embedder = open();
        provider.loadingTime = Duration.ofSeconds(7);

        assertFailsDiscreetly(() -> embedder.embedQuestion(TEXT));

        await().atMost(Duration.ofMinutes(1))
                .ignoreException(UnansweredException.class)
                .untilAsserted(() -> assertThat(embedder.embedQuestion(TEXT)).hasSize(384));
    }

    @Test
    void failsWhenTheEndpointHasGone() throws IOException {
        Embedder embedder = open();
        provider.close();

        assertFailsDiscreetly(() -> embedder.embedQuestion(TEXT));
    }

    /** {@code REST} stands for 383 good numbers. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                TEXT,
                "{'data':[]}",
                "{'data':[{'index':0,'embedding':[1,REST]}]}",
                "{'data':[{'index':0,'embedding':[1,REST]},{'index':0,'embedding':[1,REST]}]}",
                "{'data':[{'index':0,'embedding':[1,REST]},{'index':2,'embedding':[1,REST]}]}",
                "{'data':[{'index':0,'embedding':[1,REST]},{'index':1,'embedding':[REST]}]}",
                "{'data':[{'index':0,'embedding':[1,REST]},{'index':1,'embedding':[1e99,REST]}]}",
                "{'data':[{'index':0,'embedding':[1,REST]},{'index':1,'embedding':[NaN,REST]}]}",
                "{'data':[{'index':0,'embedding':[1,REST]},{'index':1,'embedding':[null,REST]}]}",
                "{'data':[{'index':0,'embedding':[1,REST]},{'index':1,'embedding':[]}]}",
                "{'data':[{'index':0,'embedding':[1,REST]},null]}"
            })
    void refusesAnAnswerThatIsNotOneGoodVectorForEachText(String body) throws IOException {
        Embedder embedder = open();
        provider.next(200, body.replace('\'', '"').replace("REST", "0.5,".repeat(382) + "0.5"));

        assertFailsDiscreetly(() -> embedder.embedPassages(List.of(TEXT, TEXT)));
    }

    private void assertFailsDiscreetly(ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOf(EmbeddingException.class)
                .hasNoCause()
                .hasMessageNotContainingAny(TEXT, KEY);
    }

    private Embedder open(Object... settings) throws IOException {
        List<Object> all = new ArrayList<>(List.of("model", "m", "apiKey", KEY));
        all.addAll(List.of(settings));
        return openAt(provider.url(), all.toArray());
    }

    private Embedder openAt(String url, Object... settings) throws IOException {
        Embedder embedder = new OpenAiEmbedder(url, Settings.of(settings), new Calibration(0, 0.2, 0.35));
        provider.requests.clear();
        return embedder;
    }
}
