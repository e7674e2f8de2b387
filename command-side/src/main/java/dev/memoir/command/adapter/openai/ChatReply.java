package dev.memoir.command.adapter.openai;

import dev.memoir.command.port.LanguageModel.UnusableAnswerException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads the model's answer out of a chat completion. */
final class ChatReply {
    /**
     * Reasoning models that run locally put their thoughts before the answer, some without the opening tag. An answer that starts
     * as a JSON object has no thoughts before it, and may only be quoting the tag.
     */
    private static final Pattern THOUGHTS = Pattern.compile("(?s)^(?!\\s*\\{).*?</think(?:ing)?>");

    private ChatReply() {}

    static String answerIn(byte[] reply) throws UnusableAnswerException {
        try {
            JsonNode choice = JsonMapper.shared().readTree(reply).at("/choices/0");
            JsonNode content = choice.at("/message/content");
            if (!(content.isString() || content.isArray())
                    || choice.path("finish_reason").asString("").equals("length")) {
                throw new UnusableAnswerException("gave no complete answer");
            }
            String text = content.isString() ? content.asString() : textOfParts(content);
            return THOUGHTS.matcher(text).replaceFirst("").strip();
        } catch (JacksonException mayQuoteTheReply) {
            throw new UnusableAnswerException("did not answer in JSON");
        }
    }

    /** Parts of other types hold the model's thoughts. */
    private static String textOfParts(JsonNode parts) {
        return parts.valueStream()
                .filter(part -> part.path("type").stringValue("text").endsWith("text"))
                .map(part -> (part.isString() ? part : part.path("text")).stringValue(""))
                .collect(Collectors.joining());
    }
}
