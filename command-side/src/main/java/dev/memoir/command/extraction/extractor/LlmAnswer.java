package dev.memoir.command.extraction.extractor;

import dev.memoir.api.memory.MemoryType;
import dev.memoir.command.port.LanguageModel.AnswerFormat;
import dev.memoir.command.port.LanguageModel.UnusableAnswerException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The shape of the LLM's answer: the schema that asks for it, and a reader that does not rely on that schema. */
final class LlmAnswer {
    private static final int MAX_TOKENS = 4_096;
    private static final int MAX_LENGTH = 65_536;
    private static final int MAX_ALIASES = 4;
    private static final int MAX_STARTS_TRIED = 20;

    /** Where the answer may start: at an object, or at a bare list that begins the text or a code fence. */
    private static final Pattern START = Pattern.compile("(?:\\A|```(?:json)?)\\s*+(?=\\[)|(?=\\{\\s*+\")");

    /** A fact as the LLM wrote it, which nothing has checked. Its sources and the facts that it replaces are aliases. */
    record Claim(String content, MemoryType type, List<String> sources, List<String> replaces) {}

    private LlmAnswer() {}

    /** A person's message rarely holds more than three facts, and a small model goes on until it is stopped. */
    static int maxFacts(ShownInput shown) {
        long byPeople = shown.turns().entrySet().stream()
                .filter(turn ->
                        ShownInput.isNew(turn.getKey()) && turn.getValue().byPerson())
                .mapToLong(turn -> 2 + turn.getValue().content().length() / 100)
                .sum();
        return (int) Math.min(40, 3 + byPeople);
    }

    static AnswerFormat format(ShownInput shown) {
        // A model writes the fields in this order, and so picks a message before it writes a fact.
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("sources", aliases(shown.turns().keySet(), 1));
        fields.put("fact", Map.of("type", "string"));
        fields.put(
                "type",
                oneOf(Arrays.stream(MemoryType.values())
                        .map(type -> type.name().toLowerCase(Locale.ROOT))
                        .toList()));
        if (!shown.facts().isEmpty()) {
            fields.put("replaces", aliases(shown.facts().keySet(), 0));
        }
        Map<String, Object> facts = Map.of("type", "array", "items", object(fields), "maxItems", maxFacts(shown));
        return new AnswerFormat("facts", object(Map.of("facts", facts)), MAX_TOKENS);
    }

    /** Finds the JSON among other text, such as a code fence or a sentence that introduces it. */
    static List<Claim> parse(String answer) throws UnusableAnswerException {
        if (answer.length() > MAX_LENGTH) {
            throw new UnusableAnswerException("gave an answer that is too long");
        }
        Matcher start = START.matcher(answer);
        for (int tried = 0; tried < MAX_STARTS_TRIED && start.find(); tried++) {
            Optional<JsonNode> facts = factsAtStartOf(answer.substring(start.end()));
            if (facts.isPresent()) {
                return facts.get().valueStream().map(LlmAnswer::claim).toList();
            }
        }
        throw new UnusableAnswerException("did not answer with a list of facts");
    }

    private static Optional<JsonNode> factsAtStartOf(String text) {
        try {
            JsonNode json = JsonMapper.shared()
                    .reader()
                    .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(text);
            // A list with no object in it has no sources, so it answers some other question.
            return Optional.of(json.isArray() ? json : json.path("facts"))
                    .filter(facts -> facts.isArray()
                            && (facts.isEmpty() || facts.valueStream().anyMatch(JsonNode::isObject)));
        } catch (JacksonException mayQuoteTheAnswer) {
            return Optional.empty();
        }
    }

    private static Claim claim(JsonNode fact) {
        MemoryType type = Arrays.stream(MemoryType.values())
                .filter(known -> known.name().equalsIgnoreCase(fact.path("type").stringValue("")))
                .findFirst()
                .orElse(MemoryType.SEMANTIC);
        String content = fact.path("fact")
                .stringValue("")
                .replaceAll("[\\s\\p{Cc}\\p{Z}]+", " ")
                .strip();
        return new Claim(content, type, strings(fact.path("sources")), strings(fact.path("replaces")));
    }

    private static List<String> strings(JsonNode list) {
        return list.isString()
                ? List.of(list.asString())
                : list.valueStream()
                        .map(item -> item.stringValue(""))
                        .distinct()
                        .toList();
    }

    private static Map<String, Object> object(Map<String, Object> fields) {
        return Map.of(
                "type",
                "object",
                "properties",
                fields,
                "required",
                List.copyOf(fields.keySet()),
                "additionalProperties",
                false);
    }

    private static Map<String, Object> aliases(Collection<String> aliases, int least) {
        return Map.of("type", "array", "items", oneOf(aliases), "minItems", least, "maxItems", MAX_ALIASES);
    }

    private static Map<String, Object> oneOf(Collection<String> values) {
        return Map.of("type", "string", "enum", List.copyOf(values));
    }
}
