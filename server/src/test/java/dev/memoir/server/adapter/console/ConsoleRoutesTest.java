package dev.memoir.server.adapter.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConsoleRoutesTest extends HttpTest {

    private final Client visitor = api.anonymous();

    @Test
    void thePageNeedsNoKeyAndMayLoadNothingFromElsewhere() {
        Reply page = visitor.get("/").is(200);

        assertThat(page.header("Content-Type")).startsWith("text/html");
        assertThat(page.header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';", "require-trusted-types-for 'script'")
                .doesNotContain("unsafe");
        assertThat(page.header("Set-Cookie")).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "preact.js,text/javascript",
        "app/main.js,text/javascript",
        "styles/base.css,text/css",
        "styles/icon.svg,image/svg+xml"
    })
    void aFileHasItsTypeAndIsNotSentTwice(String name, String type) {
        Reply file = visitor.get("/console/" + name).is(200);

        assertThat(file.header("Content-Type")).startsWith(type);
        assertThat(file.header("Cache-Control")).isEqualTo("no-cache");
        visitor.with("If-None-Match", file.header("ETag"))
                .get("/console/" + name)
                .is(304);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"app/missing.js", "../application.yaml", "%2e%2e/application.yaml", "../v1/memory/memories"})
    void nothingElseIsReachedThroughItsPath(String name) {
        visitor.get("/console/" + name).notFound();
    }
}
