package dev.memoir.command.adapter.openai;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.port.LanguageModel;
import dev.memoir.common.adapter.openai.FailedRequestException;
import dev.memoir.common.adapter.openai.OpenAiRoute;
import dev.memoir.common.adapter.openai.RetrySettings;
import dev.memoir.common.runtime.InvalidSettingException;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** The {@code /chat/completions} route of an OpenAI-compatible API. */
public final class OpenAiLanguageModel implements LanguageModel {
    private static final int MAX_REPLY_BYTES = 1 << 20;

    private final OpenAiRoute route;
    private final String model;
    private final Duration timeout;

    /** The style that the endpoint last took, so that later calls do not repeat a refused request. */
    private volatile RequestStyle acceptedStyle = RequestStyle.WITH_SCHEMA;

    /**
     * @param url the API's base, or the route itself
     * @param apiKey empty for none
     * @param timeout for one request together with its retries
     */
    public OpenAiLanguageModel(String url, String model, String apiKey, Duration timeout) {
        this.route = new OpenAiRoute("MEMOIR_LLM", url, "/chat/completions", apiKey, MAX_REPLY_BYTES);
        this.model = model;
        this.timeout = timeout;
        if (model.isEmpty()) {
            throw new InvalidSettingException("MEMOIR_LLM_MODEL must name the model that MEMOIR_LLM_URL serves.");
        }
    }

    @Override
    public String answer(String task, String data) throws IOException {
        try {
            return ChatReply.answerIn(post(task, data, Map.of(), RetrySettings.once(timeout)));
        } catch (FailedRequestException e) {
            throw failure(e);
        }
    }

    @Override
    public String answer(String task, String data, AnswerFormat format) throws IOException {
        RequestStyle first = acceptedStyle;
        for (RequestStyle style = first; ; style = style.next()) {
            try {
                byte[] reply = post(task, data, style.fields(format), RetrySettings.within(timeout));
                acceptedStyle = style;
                return ChatReply.answerIn(reply);
            } catch (FailedRequestException e) {
                if ((e.status() != 400 && e.status() != 422) || style.next() == first) {
                    throw failure(e);
                }
            }
        }
    }

    private byte[] post(String task, String data, Map<String, Object> fields, RetrySettings retries) {
        Map<String, Object> request = new HashMap<>(fields);
        request.put("model", model);
        request.put(
                "messages",
                List.of(Map.of("role", "system", "content", task), Map.of("role", "user", "content", data)));
        try {
            // Encoding the finished string also replaces half a surrogate pair, which servers refuse.
            return route.post(JsonMapper.shared().writeValueAsString(request).getBytes(UTF_8), retries);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal.Unavailable("The server is stopping");
        }
    }

    private static IOException failure(FailedRequestException e) {
        return new IOException(String.valueOf(e.getMessage()).replaceFirst("^answered ", "answered with status "));
    }
}
