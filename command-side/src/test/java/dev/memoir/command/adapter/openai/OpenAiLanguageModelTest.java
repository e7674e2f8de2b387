package dev.memoir.command.adapter.openai;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.memoir.command.port.LanguageModel;
import dev.memoir.command.port.LanguageModel.AnswerFormat;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class OpenAiLanguageModelTest {
    private static final AnswerFormat FORMAT = new AnswerFormat("things", Map.of("type", "object"), 99);
    private static final String ECHO = "{\"error\":{\"message\":\"Cannot read 'private words'\"}}";

    @AutoClose
    private final ScriptedLlm endpoint = new ScriptedLlm();

    private final LanguageModel llm = endpoint.client();

    @Test
    void aRequestForJsonCarriesItsSchemaAndItsLimit() throws IOException {
        endpoint.says("{}");

        assertThat(ask()).isEqualTo("{}");

        JsonNode request = endpoint.requests().get(0);
        assertThat(request.at("/response_format/json_schema/schema/type").asString())
                .isEqualTo("object");
        assertThat(request.get("max_tokens").asInt()).isEqualTo(99);
    }

    @Test
    void aBusyOrFailingProviderIsAskedAgainAfterThePauseThatItWants() throws IOException {
        endpoint.asksToWait(1).replies(503, ECHO).says("{}");
        long start = System.nanoTime();

        assertThat(ask()).isEqualTo("{}");

        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(1_700));
    }

    @Test
    @Tag("slow")
    void theFourthFailureIsTheLast() {
        List.of(500, 502, 429, 503).forEach(status -> endpoint.replies(status, ECHO));

        assertThatIOException().isThrownBy(this::ask).withMessage("answered with status 503");
    }

    @Test
    void aPauseThatIsLongerThanTheTimeLimitIsNotSatOut() {
        endpoint.asksToWait(3_600);

        assertThatIOException().isThrownBy(this::ask).withMessage("answered with status 429");
        assertThat(endpoint.requests()).hasSize(1);
    }

    @Test
    void aRequestForPlainTextIsMadeOnceAndSaysWhyItFailed() {
        endpoint.replies(429, ECHO);

        assertThatIOException()
                .isThrownBy(() -> llm.answer("The task", "private words"))
                .withMessage("answered with status 429");
        assertThat(endpoint.requests()).hasSize(1);
    }

    @Test
    void aWrongKeyIsNotTriedAgain() {
        endpoint.replies(401, ECHO);

        assertThatIOException().isThrownBy(this::ask).withMessageContaining("MEMOIR_LLM_API_KEY");
        assertThat(endpoint.requests()).hasSize(1);
    }

    @Test
    void aSchemaThatIsRefusedIsLeftOutFromThenOn() throws IOException {
        endpoint.replies(400, ECHO).says("1").says("2");

        assertThat(List.of(ask(), ask())).containsExactly("1", "2");

        assertThat(endpoint.requests())
                .map(request -> request.has("response_format"))
                .containsExactly(true, false, false);
    }

    @Test
    void aModelThatRefusesATemperatureKeepsItsSchemaAndItsLimit() throws IOException {
        endpoint.replies(400, ECHO).replies(400, ECHO).says("{}");

        ask();

        assertThat(endpoint.requests().get(2).propertyNames())
                .containsExactlyInAnyOrder("model", "messages", "response_format", "max_completion_tokens");
    }

    @Test
    void aRequestThatIsRefusedInEveryStyleFailsAndChangesNothing() throws IOException {
        endpoint.replies(400, ECHO).replies(400, ECHO).replies(400, ECHO).says("{}");

        assertThatIOException()
                .isThrownBy(this::ask)
                .withMessage("answered with status 400")
                .withNoCause();
        ask();

        assertThat(endpoint.requests().get(3)).isEqualTo(endpoint.requests().get(0));
    }

    @Test
    void textPartsAreJoinedAndThoughtsAreLeftOut() throws IOException {
        endpoint.says(List.of(
                        Map.of("type", "thinking", "text", "Hmm."),
                        Map.of("type", "text", "text", "One, "),
                        Map.of("type", "text", "text", "two")))
                .says("<think>Is it {}?</think>\nThree")
                .says("{\"tag\":\"</think>\"}");

        assertThat(List.of(ask(), ask(), ask())).containsExactly("One, two", "Three", "{\"tag\":\"</think>\"}");
    }

    @Test
    void aHugeReplyIsNotRead() {
        endpoint.says("x".repeat(3 << 20));

        assertThatIOException().isThrownBy(this::ask).withMessageContaining("too large");
        assertThat(endpoint.requests()).hasSize(1);
    }

    private String ask() throws IOException {
        return llm.answer("The task", "private words", FORMAT);
    }
}
