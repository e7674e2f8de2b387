package dev.memoir.server.runtime.input;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.Origin;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Times;
import dev.memoir.api.value.WrittenTime;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * Binds JSON to a record as it streams by. Unlike Jackson's data binding it converts nothing, buffers no unknown field,
 * and stops at a field's limit, so what it holds is bounded by the limits and not by the body.
 */
record JsonBinder(JsonParser parser) {

    /** Reads the value that starts at the current token. */
    @Nullable
    Object read(String path, RecordShape.Field field) {
        Class<?> type = field.type();
        if (type == Change.class) {
            return new Change<>(read(path, field.item()));
        }
        JsonToken token = parser.currentToken();
        if (token == JsonToken.VALUE_NULL) {
            return null;
        } else if (type == JsonText.class) {
            return JsonCopy.of(parser, path, requireNonNullElse(field.limit(), StrictJson.LARGEST_VALUE));
        } else if (type == TextParts.class) {
            return TextParts.read(parser, path, requireNonNullElse(field.limit(), StrictJson.LARGEST_VALUE));
        } else if (type == String.class) {
            return text(path, field);
        } else if (type == TextOrNumber.class) {
            return new TextOrNumber(token.isNumeric() ? parser.getString() : text(path, field));
        } else if (type == Instant.class) {
            return Times.parse(path, token == JsonToken.VALUE_STRING ? text(path, field) : "");
        } else if (type == WrittenTime.class) {
            return Times.parseAsWritten(path, token == JsonToken.VALUE_STRING ? text(path, field) : "");
        } else if (type == ZoneOffset.class) {
            return Times.parseOffset(path, token == JsonToken.VALUE_STRING ? text(path, field) : "");
        } else if (type.isEnum()) {
            return NameMatcher.constant(path, type, token == JsonToken.VALUE_STRING ? text(path, field) : "");
        } else if (type == Boolean.class) {
            expect(token.isBoolean(), path, "true or false");
            return parser.getBooleanValue();
        } else if (type == Double.class) {
            expect(token.isNumeric(), path, "a number");
            return parser.getDoubleValue();
        } else if (type == Integer.class) {
            expect(token.isNumeric() && parser.getDoubleValue() % 1 == 0, path, "a whole number");
            expect(Math.abs(parser.getDoubleValue()) <= Integer.MAX_VALUE, path, "a smaller number");
            return (int) parser.getDoubleValue();
        }
        return type == List.class ? list(path, field) : object(path, RecordShape.of(type));
    }

    private String text(String path, RecordShape.Field field) {
        expect(parser.hasToken(JsonToken.VALUE_STRING), path, "a string");
        return JsonCopy.string(parser, path, requireNonNullElse(field.limit(), StrictJson.LARGEST_VALUE));
    }

    private List<Object> list(String path, RecordShape.Field field) {
        if (field.item().type() == Origin.class && parser.hasToken(JsonToken.VALUE_STRING)) {
            // The filter is named in the singular, so callers send one value as often as a list.
            return List.of(Check.present(path, read(path, field.item())));
        }
        expect(parser.isExpectedStartArrayToken(), path, "an array");
        int limit = requireNonNullElse(field.limit(), Limits.IDS);
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (items.size() == limit) {
                throw new Refusal.Invalid(path, path + " has more than " + limit + " items, which is the limit");
            }
            String itemPath = path + "[" + items.size() + "]";
            items.add(Check.present(itemPath, read(itemPath, field.item())));
        }
        return items;
    }

    private Object object(String path, RecordShape shape) {
        expect(parser.isExpectedStartObjectToken(), path, "a JSON object");
        String prefix = path.isEmpty() ? "" : path + ".";
        Map<String, @Nullable Object> values = new HashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            RecordShape.Field field = shape.fields().get(name);
            if (field == null && !shape.ignoresUnknownFields()) {
                throw NameMatcher.unknown("field", prefix, name, shape.fields().keySet());
            }
            parser.nextToken();
            if (field == null) {
                parser.skipChildren();
            } else {
                values.put(name, read(prefix + name, field));
            }
        }
        return shape.instantiate(values);
    }

    private static void expect(boolean met, String path, String what) {
        if (!met) {
            throw StrictJson.invalid(path, (path.isEmpty() ? "The body" : path) + " must be " + what);
        }
    }
}
