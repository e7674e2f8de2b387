package dev.memoir.server.adapter.openapi;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.server.runtime.input.TextParts;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The schemas of values that have no fields. */
final class ScalarSchemas {
    private ScalarSchemas() {}

    static ObjectNode typed(String type) {
        return JsonNodeFactory.instance.objectNode().put("type", type);
    }

    static ObjectNode schemaOf(Class<?> declared, boolean inRequest) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(declared);
        if (type == JsonText.class || type == TextParts.class) {
            return JsonNodeFactory.instance.objectNode();
        } else if (type == String.class || type == ZoneOffset.class) {
            return typed("string");
        } else if (type == Boolean.class) {
            return typed("boolean");
        } else if (type == Instant.class || type == WrittenTime.class) {
            return typed("string").put("format", "date-time");
        } else if (type == Integer.class || type == Long.class) {
            return typed("integer").put("format", type == Long.class ? "int64" : "int32");
        } else if (type == Double.class || type == Float.class) {
            return typed("number");
        } else if (type.isEnum()) {
            ObjectNode schema = typed("string");
            Arrays.<Object>stream(type.getEnumConstants())
                    .filter(constant -> !inRequest || constant != Scope.ROOT)
                    .forEach(constant -> schema.withArrayProperty("enum")
                            .add(constant.toString().toLowerCase(Locale.ROOT)));
            return schema;
        }
        throw new IllegalArgumentException("No schema is known for " + type);
    }

    static ObjectNode orNull(ObjectNode schema) {
        if (schema.has("$ref")) {
            JsonNode reference = schema.remove("$ref");
            ArrayNode either = schema.putArray("anyOf");
            either.addObject().set("$ref", reference);
            either.add(typed("null"));
        } else if (schema.has("type")) {
            JsonNode type = schema.get("type");
            schema.putArray("type").add(type).add("null");
            if (schema.has("enum")) {
                schema.withArrayProperty("enum").addNull();
            }
        }
        return schema;
    }
}
