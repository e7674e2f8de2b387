package dev.memoir.server.runtime.input;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.json.JsonMapper;

/** Copies strings and whole JSON values from a parser as they were sent, without white space between tokens. */
public final class JsonCopy {

    private static final Pattern HUGE_EXPONENT = Pattern.compile("[eE][+-]?0*[1-9]\\d{4}");

    private JsonCopy() {}

    static JsonText of(JsonParser parser, String path, int mostBytes) {
        StringWriter copy = new StringWriter();
        try (JsonGenerator out = StrictJson.FACTORY.createGenerator(ObjectWriteContext.empty(), copy)) {
            do {
                switch (parser.currentToken()) {
                    case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> out.writeNumber(number(parser, path));
                    case VALUE_STRING -> out.writeString(string(parser, path, mostBytes));
                    case PROPERTY_NAME -> out.writeName(string(parser, path, mostBytes));
                    default -> out.copyCurrentEvent(parser);
                }
                if (copy.getBuffer().length() > mostBytes) {
                    throw Check.tooLarge(path, mostBytes);
                }
            } while (!out.streamWriteContext().inRoot() && parser.nextToken() != null);
        }
        return new JsonText(copy.toString());
    }

    /** Splits an object into its first members, in order, and leaves each value as it was sent. */
    public static Map<String, JsonText> members(JsonText object, int most) {
        Map<String, JsonText> members = new LinkedHashMap<>();
        try (JsonParser parser = StrictJson.FACTORY.createParser(ObjectReadContext.empty(), object.text())) {
            parser.nextToken();
            while (members.size() < most && parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, of(parser, "value", Integer.MAX_VALUE));
            }
        }
        return members;
    }

    /** Reads text that is one whole JSON value. It is empty for any other text. */
    public static Optional<JsonText> parse(String text) {
        try (JsonParser parser = StrictJson.FACTORY.createParser(ObjectReadContext.empty(), text)) {
            JsonText value = parser.nextToken() == null ? null : of(parser, "value", Integer.MAX_VALUE);
            return parser.nextToken() == null ? Optional.ofNullable(value) : Optional.empty();
        } catch (JacksonException notJson) {
            return Optional.empty();
        }
    }

    /** The opposite of {@link #members}. */
    public static JsonText object(Map<String, JsonText> members) {
        return new JsonText(members.entrySet().stream()
                .map(member -> JsonMapper.shared().writeValueAsString(member.getKey()) + ":"
                        + member.getValue().text())
                .collect(Collectors.joining(",", "{", "}")));
    }

    static String string(JsonParser parser, String path, int mostBytes) {
        try {
            String text = parser.getString();
            Check.text(path, text, mostBytes);
            return text;
        } catch (StreamConstraintsException e) {
            throw Check.tooLarge(path, mostBytes);
        }
    }

    /** Refuses huge exponents. Filters compare numbers exactly, at a cost that grows with the exponent. */
    private static String number(JsonParser parser, String path) {
        String digits = parser.getString();
        if (HUGE_EXPONENT.matcher(digits).find()) {
            throw new Refusal.Invalid(path, path + " holds a number whose exponent is outside -9999 to 9999");
        }
        return digits;
    }
}
