package dev.memoir.server.runtime.input;

import dev.memoir.api.value.Check;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * The text of a message's content, which is sent as a string or as a list of parts. Parts that are not text, such as
 * images and tool calls, are passed over without being held in memory.
 */
public record TextParts(String text) {

    private static final Set<String> TEXT_TYPES = Set.of("text", "input_text", "output_text");

    static TextParts read(JsonParser parser, String path, int mostBytes) {
        if (parser.hasToken(JsonToken.VALUE_STRING)) {
            return new TextParts(JsonCopy.string(parser, path, mostBytes));
        }
        if (!parser.isExpectedStartArrayToken()) {
            throw StrictJson.invalid(path, path + " must be a string or a list of parts");
        }
        StringJoiner text = new StringJoiner("\n");
        for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
            readPart(parser, path + "[" + i + "]", mostBytes)
                    .filter(Predicate.not(String::isBlank))
                    .ifPresent(text::add);
            if (text.length() > mostBytes) {
                throw Check.tooLarge(path, mostBytes);
            }
        }
        return new TextParts(text.toString());
    }

    private static Optional<String> readPart(JsonParser parser, String path, int mostBytes) {
        if (parser.hasToken(JsonToken.VALUE_STRING)) {
            return Optional.of(JsonCopy.string(parser, path, mostBytes));
        }
        if (!parser.isExpectedStartObjectToken()) {
            throw StrictJson.invalid(path, path + " must be a string or a JSON object");
        }
        String text = null;
        boolean ofTextType = true;
        boolean badText = false;
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            JsonToken value = parser.nextToken();
            if (name.equals("type") && value == JsonToken.VALUE_STRING) {
                ofTextType = TEXT_TYPES.contains(parser.getString().strip().toLowerCase(Locale.ROOT));
            } else if (name.equals("text") && value == JsonToken.VALUE_STRING && ofTextType) {
                text = JsonCopy.string(parser, path + ".text", mostBytes);
            } else {
                badText |= name.equals("text") && value != JsonToken.VALUE_NULL;
                parser.skipChildren();
            }
        }
        if (ofTextType && badText) {
            throw StrictJson.invalid(path + ".text", path + ".text must be a string");
        }
        return ofTextType ? Optional.ofNullable(text) : Optional.empty();
    }
}
