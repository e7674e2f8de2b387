package dev.memoir.server.adapter.mcp;

import dev.memoir.api.value.JsonText;
import dev.memoir.server.runtime.input.JsonCopy;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Gives a tool's arguments the types that its schema names. Clients and models send numbers, booleans, lists and objects
 * as text, and an empty text for an option that they leave out. What cannot be converted stays, and is refused later.
 */
final class LenientArguments {

    private static final JsonMapper JSON = JsonMapper.shared();

    private LenientArguments() {}

    /** @param schema of an object */
    static Map<String, JsonText> of(JsonText arguments, JsonNode schema) {
        Map<String, JsonText> members = new LinkedHashMap<>();
        JsonCopy.members(arguments, Integer.MAX_VALUE).forEach((name, value) -> {
            JsonNode property = schema.path("properties").path(name);
            boolean required = schema.path("required")
                    .valueStream()
                    .anyMatch(each -> each.asString().equals(name));
            if (property.isMissingNode() || required || !value.text().equals("\"\"")) {
                members.put(
                        name, withItems(converted(value, property.path("type").asString("")), property.path("items")));
            }
        });
        return members;
    }

    private static JsonText converted(JsonText value, String type) {
        if (type.equals("string")) {
            return isNumber(value) ? new JsonText(JSON.writeValueAsString(value.text())) : value;
        }
        if (type.isEmpty() || !value.text().startsWith("\"")) {
            return value;
        }
        String text = JSON.readTree(value.text()).stringValue().strip();
        if (text.equals("null")) {
            return JsonText.NULL;
        }
        if (type.equals("array") && !text.startsWith("[") && !text.startsWith("{")) {
            return new JsonText(JSON.writeValueAsString(
                    Arrays.stream(text.split(",", -1)).map(String::strip).toList()));
        }
        return JsonCopy.parse(type.equals("boolean") ? text.toLowerCase(Locale.ROOT) : text)
                .orElse(value);
    }

    private static JsonText withItems(JsonText value, JsonNode items) {
        if (!items.has("properties") || !value.text().startsWith("[")) {
            return value;
        }
        return new JsonText(JSON.readTree(value.text())
                .valueStream()
                .map(item -> item.isObject()
                        ? JsonCopy.object(of(new JsonText(item.toString()), items))
                                .text()
                        : item.toString())
                .collect(Collectors.joining(",", "[", "]")));
    }

    private static boolean isNumber(JsonText value) {
        return value.text().startsWith("-") || Character.isDigit(value.text().charAt(0));
    }
}
