package dev.memoir.command.adapter.openai;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.port.LanguageModel;
import dev.memoir.common.adapter.openai.OpenAiRoute;
import dev.memoir.common.runtime.InvalidSettingException;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The {@code /chat/completions} route of an OpenAI-compatible API. */
public final class OpenAiLanguageModel implements LanguageModel {
    /** Reasoning models that run locally put their thoughts before the answer, some without the opening tag. */
    private static final Pattern THOUGHTS = Pattern.compile("(?s)^.*?</think>");

    private final OpenAiRoute route;
    private final String model;
    private final Duration timeout;

    /**
     * @param url the API's base, or the route itself
     * @param apiKey empty for none
     */
    public OpenAiLanguageModel(String url, String model, String apiKey, Duration timeout) {
        this.route = new OpenAiRoute("MEMOIR_LLM", url, "/chat/completions", apiKey);
        this.model = model;
        this.timeout = timeout;
        if (model.isEmpty()) {
            throw new InvalidSettingException("MEMOIR_LLM_MODEL must name the model that MEMOIR_LLM_URL serves.");
        }
    }

    @Override
    public String answer(String task, String data) throws IOException {
        List<Map<String, String>> messages =
                List.of(Map.of("role", "system", "content", task), Map.of("role", "user", "content", data));
        byte[] reply = post(JsonMapper.shared().writeValueAsBytes(Map.of("model", model, "messages", messages)));
        try {
            JsonNode choice = JsonMapper.shared().readTree(reply).at("/choices/0");
            JsonNode content = choice.at("/message/content");
            if (!content.isString() || choice.path("finish_reason").asString("").equals("length")) {
                throw new IOException("gave no complete answer");
            }
            return THOUGHTS.matcher(content.asString()).replaceFirst("").strip();
        } catch (JacksonException e) {
            throw new IOException("did not answer in JSON");
        }
    }

    private byte[] post(byte[] json) throws IOException {
        try {
            HttpResponse<byte[]> response = route.post(json, timeout);
            if (response.statusCode() != 200) {
                throw new IOException("answered with status " + response.statusCode());
            }
            return response.body();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal.Unavailable("The server is stopping");
        }
    }
}
