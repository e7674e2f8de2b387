package dev.memoir.server.runtime.error;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorShapeTest extends HttpTest {

    @ParameterizedTest
    @ValueSource(strings = {"nothing", "memories/a/b/c", "/v2", "/error", "//v1/memory/memories"})
    void anUnknownRouteIsNotFound(String path) {
        api.get(path).notFound();
    }

    @Test
    void aWrongMethodNamesTheRightOnes() throws IOException {
        Reply refused = api.send("PUT", "memories", BodyPublishers.noBody()).refused(405, "METHOD_NOT_ALLOWED");

        assertThat(refused.header("Allow")).contains("GET", "POST");
        api.raw("TRACE /v1/memory/memories").refused(405, "METHOD_NOT_ALLOWED");
        api.raw("BREW /v1/memory/memories").refused(405, "METHOD_NOT_ALLOWED");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "text/html",
                "application/xml;q=0.9",
                "text/event-stream",
                "application/json;charset=latin1",
                "not a type"
            })
    void theReplyIsJsonWhateverIsAccepted(String accept) {
        assertThat(api.with("Accept", accept).get("memories").is(200).header("Content-Type"))
                .isEqualTo("application/json");
        api.with("Accept", accept).get("memories/mem_none").notFound();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "agents/%zz",
                "agents/%ff",
                "agents/%00",
                "agents/a;%",
                "agents/a b",
                "agents/é",
                "../../../x",
                "memories?userId=%",
                "memories?userId=%ff"
            })
    void aBrokenUrlIsRefusedInTheSameShape(String target) throws IOException {
        api.raw("GET /v1/memory/" + target).refused(400, "VALIDATION_ERROR");
    }

    @Test
    void brokenHeadersAreRefusedInTheSameShape() throws IOException {
        api.raw("GET /v1/memory/memories", "No colon here").refused(400, "VALIDATION_ERROR");
        api.raw("POST /v1/memory/memories", "Content-Length: many").refused(400, "VALIDATION_ERROR");
        api.raw("POST /v1/memory/memories", "Content-Length: 10").refused(400, "VALIDATION_ERROR");
        api.raw("POST /v1/memory/memories", "Transfer-Encoding: rot13").refused(400, "VALIDATION_ERROR");
        api.get("memories?userId=" + "u".repeat(150_000)).refused(400, "VALIDATION_ERROR");
    }
}
