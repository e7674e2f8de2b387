package dev.memoir.server.adapter.openapi;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.IgnoresUnknownFields;
import dev.memoir.server.runtime.input.TextParts;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Turns records into JSON Schema: requests as {@code StrictJson} reads them, and replies as they are written. */
final class Schemas {
    /** In a request, fields are optional and unknown ones are refused. In a reply, all are there and more may come. */
    enum Use {
        REQUEST,
        REPLY
    }

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final JsonNode notes;
    private final ObjectNode components;
    private final Map<String, Class<?>> types = new HashMap<>();

    /** @param notes the content of {@code fields.yaml} */
    Schemas(JsonNode notes, ObjectNode components) {
        this.notes = notes;
        this.components = components;
    }

    ObjectNode of(ResolvableType type, Use use) {
        Class<?> raw = type.toClass();
        if (raw == Change.class) {
            return of(type.getGeneric(), use);
        } else if (raw == List.class) {
            return ScalarSchemas.typed("array").set("items", of(type.getGeneric(), use));
        } else if (raw == Map.class) {
            return ScalarSchemas.typed("object").set("additionalProperties", of(type.getGeneric(1), use));
        } else if (raw.isRecord() && raw != JsonText.class && raw != TextParts.class && raw != WrittenTime.class) {
            return NODES.objectNode().put("$ref", "#/components/schemas/" + define(raw, use));
        }
        return ScalarSchemas.schemaOf(raw, use == Use.REQUEST);
    }

    /** A field's schema, with what {@code fields.yaml} says of it. */
    ObjectNode of(RecordComponent field, Use use) {
        ObjectNode schema = of(ResolvableType.forType(field.getGenericType()), use);
        String owner = nameOf(field.getDeclaringRecord(), use);
        schema.setAll(noteOn(owner + "." + field.getName(), field.getName()));
        AtMost limit = field.getAnnotation(AtMost.class);
        if (limit != null && schema.has("items") && field.getType() != JsonText.class) {
            schema.put("maxItems", limit.value());
        } else if (limit != null) {
            String size = " At most " + Limits.inWords(limit.value()) + ".";
            schema.put("description", (schema.path("description").asString("") + size).strip());
        }
        return schema;
    }

    /** Returns the note in {@code fields.yaml} for the first of these keys that has one. */
    ObjectNode noteOn(String... names) {
        return Arrays.stream(names)
                .map(name -> notes.path("fields").path(name))
                .filter(JsonNode::isObject)
                .map(note -> (ObjectNode) note.deepCopy())
                .findFirst()
                .orElseGet(NODES::objectNode);
    }

    private String define(Class<?> type, Use use) {
        String name = nameOf(type, use);
        Class<?> known = types.putIfAbsent(name, type);
        if (known == null) {
            ObjectNode schema = ScalarSchemas.typed("object");
            components.set(name, schema);
            JsonNode rules = notes.path("requests").path(name);
            rules.path("required")
                    .forEach(required -> schema.withArrayProperty("required").add(required));
            addFields(type, use, rules, schema);
            if (use == Use.REQUEST) {
                schema.put("additionalProperties", type.isAnnotationPresent(IgnoresUnknownFields.class));
            }
        } else if (known != type) {
            throw new IllegalStateException(known + " and " + type + " would both be named " + name);
        }
        return name;
    }

    private void addFields(Class<?> type, Use use, JsonNode rules, ObjectNode schema) {
        for (RecordComponent field : type.getRecordComponents()) {
            if (field.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
                addFields(field.getType(), use, rules, schema);
                continue;
            }
            JsonProperty renamed = field.getAccessor().getAnnotation(JsonProperty.class);
            String name = renamed == null ? field.getName() : renamed.value();
            boolean nullable = use == Use.REPLY
                    ? field.getAnnotatedType().isAnnotationPresent(Nullable.class)
                    : rules.path("clearable")
                            .valueStream()
                            .anyMatch(each -> each.asString().equals(name));
            boolean omitted = nullable
                    && (type.isAnnotationPresent(JsonInclude.class)
                            || field.getAccessor().isAnnotationPresent(JsonInclude.class));
            ObjectNode property = of(field, use);
            schema.withObjectProperty("properties")
                    .set(name, nullable && !omitted ? ScalarSchemas.orNull(property) : property);
            if (use == Use.REPLY && !omitted) {
                schema.withArrayProperty("required").add(name);
            }
        }
    }

    /**
     * Derives a schema's name: {@code MemoryView} gives Memory, {@code ListAgents.Page} gives AgentsPage, and a
     * shared-api type in a request gets the prefix New. {@link JsonTypeName} keeps a released name after a rename.
     */
    private static String nameOf(Class<?> type, Use use) {
        if (type.isAnnotationPresent(JsonTypeName.class)) {
            return type.getAnnotation(JsonTypeName.class).value();
        }
        Class<?> outer = type.getEnclosingClass();
        String own = type.getSimpleName().replaceFirst("View$", "");
        String prefix = outer == null ? "" : outer.getSimpleName().replaceAll("^(List|Get)|(Controller|Shape)$", "");
        String name = own.contains(prefix) ? own : prefix.endsWith(own) ? prefix : prefix + own;
        return use == Use.REQUEST && type.getName().startsWith("dev.memoir.api.") ? "New" + name : name;
    }
}
