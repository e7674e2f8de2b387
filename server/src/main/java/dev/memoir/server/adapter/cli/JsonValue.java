package dev.memoir.server.adapter.cli;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;

/** A JSON value as maps and lists. It uses Jackson's streaming layer alone, since a mapper takes longer to start than a command to run. */
record JsonValue(@Nullable Object value) {
    private static final JsonFactory FACTORY = new JsonFactory();

    /** A number, kept as its original text so that it is never rounded. */
    private record Digits(String text) {}

    /** Builds an object from alternating names and values. A null value is left out. */
    static JsonValue object(@Nullable Object... members) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < members.length; i += 2) {
            Object member = members[i + 1];
            if (member != null) {
                object.put(
                        String.valueOf(members[i]),
                        member instanceof JsonValue json && json.exists() ? json.value : member);
            }
        }
        return new JsonValue(object);
    }

    static Optional<JsonValue> parse(String text) {
        try {
            return Optional.of(parse(FACTORY, text));
        } catch (IllegalArgumentException broken) {
            return Optional.empty();
        }
    }

    /**
     * Parses a user's JSON, in which a repeated name is a mistake too.
     *
     * @throws IllegalArgumentException with the fault and its place
     */
    static JsonValue parseStrictly(String text) {
        return parse(
                FACTORY.rebuild()
                        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                        .build(),
                text);
    }

    private static JsonValue parse(JsonFactory factory, String text) {
        try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), text)) {
            if (parser.nextToken() == null) {
                throw new IllegalArgumentException("it is empty");
            }
            JsonValue json = new JsonValue(read(parser));
            if (parser.nextToken() != null) {
                throw new IllegalArgumentException("a second value starts" + placeOf(parser.currentTokenLocation()));
            }
            return json;
        } catch (JacksonException broken) {
            // Jackson follows the fault with advice for programmers.
            String fault = broken.getOriginalMessage().replaceFirst("(?s)(: | \\(for |\\R).*", "");
            throw new IllegalArgumentException(fault + placeOf(broken.getLocation()), broken);
        }
    }

    private static String placeOf(@Nullable TokenStreamLocation place) {
        return place == null || place.getLineNr() < 1
                ? ""
                : " at line " + place.getLineNr() + ", column " + place.getColumnNr();
    }

    /** This object with more alternating names and values, which replace its own. A null value is left out. */
    JsonValue with(@Nullable Object... members) {
        return merged(object(members));
    }

    /** This object with another's members, which replace its own. */
    JsonValue merged(JsonValue other) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (JsonValue part : List.of(this, other)) {
            part.names().forEach(name -> members.put(name, part.get(name).value));
        }
        return new JsonValue(members);
    }

    JsonValue get(String name) {
        return new JsonValue(value instanceof Map<?, ?> members ? members.get(name) : null);
    }

    boolean exists() {
        return value != null;
    }

    boolean isList() {
        return value instanceof List;
    }

    boolean isTrue() {
        return Boolean.TRUE.equals(value);
    }

    List<String> names() {
        return value instanceof Map<?, ?> members
                ? members.keySet().stream().map(String::valueOf).toList()
                : List.of();
    }

    List<JsonValue> items() {
        return value instanceof List<?> items
                ? items.stream().map(JsonValue::new).toList()
                : List.of();
    }

    /** Returns a string without its quotes, an empty string for null, and JSON for any other value. */
    String text() {
        return value == null ? "" : value instanceof String text ? text : toString();
    }

    long number() {
        return value instanceof Digits digits ? Long.parseLong(digits.text()) : 0;
    }

    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(ObjectWriteContext.empty(), text)) {
            write(value, out);
        }
        return text.toString();
    }

    private static @Nullable Object read(JsonParser parser) {
        if (parser.isExpectedStartObjectToken()) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                parser.nextToken();
                members.put(name, read(parser));
            }
            return members;
        }
        if (parser.isExpectedStartArrayToken()) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser));
            }
            return items;
        }
        return switch (parser.currentToken()) {
            case VALUE_STRING -> parser.getString();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> null;
            default -> new Digits(parser.getString());
        };
    }

    private static void write(@Nullable Object value, JsonGenerator out) {
        if (value instanceof JsonValue json) {
            write(json.value, out);
        } else if (value instanceof Map<?, ?> members) {
            out.writeStartObject();
            members.forEach((name, member) -> write(member, out.writeName(String.valueOf(name))));
            out.writeEndObject();
        } else if (value instanceof List<?> items) {
            out.writeStartArray();
            items.forEach(item -> write(item, out));
            out.writeEndArray();
        } else if (value instanceof String text) {
            out.writeString(text);
        } else {
            out.writeRawValue(value instanceof Digits digits ? digits.text() : String.valueOf(value));
        }
    }
}
