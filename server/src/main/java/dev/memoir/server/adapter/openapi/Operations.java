package dev.memoir.server.adapter.openapi;

import dev.memoir.api.value.JsonText;
import dev.memoir.server.adapter.openapi.Schemas.Use;
import dev.memoir.server.runtime.input.QueryString;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Builds a route's OpenAPI operation from its controller method and its notes in {@code routes.yaml}. */
record Operations(Schemas schemas, ErrorResponses errors) {
    private static final Pattern VARIABLE = Pattern.compile("[^/]+/\\{(\\w+)}");

    ObjectNode describe(Route route, String tag) {
        ObjectNode operation = JsonNodeFactory.instance.objectNode();
        operation.putArray("tags").add(tag);
        operation.set("operationId", route.notes().required("id"));
        operation.set("summary", route.notes().required("summary"));
        route.notes().optional("description").ifPresent(text -> operation.set("description", text));

        ArrayNode parameters = operation.putArray("parameters");
        addPathVariables(route, parameters);
        for (MethodParameter parameter : route.handler().getMethodParameters()) {
            if (parameter.hasParameterAnnotation(QueryString.class)) {
                for (RecordComponent field : parameter.getParameterType().getRecordComponents()) {
                    addQueryParameter(route, field, parameters.addObject());
                }
            } else if (parameter.hasParameterAnnotation(RequestBody.class)) {
                json(operation.putObject("requestBody").put("required", true))
                        .set("schema", schemas.of(ResolvableType.forMethodParameter(parameter), Use.REQUEST))
                        .set("example", route.notes().required("example"));
            }
        }
        route.notes()
                .path("headers")
                .forEach(name -> parameters.addObject().put("$ref", "#/components/parameters/" + name.asString()));

        addSuccess(route, operation.putObject("responses"));
        errors.addTo(route, operation.withObjectProperty("responses"));
        route.notes().optional("openapi").ifPresent(more -> overlay(more, operation));
        return operation;
    }

    static ObjectNode json(ObjectNode holder) {
        return holder.withObjectProperty("content").withObjectProperty("application/json");
    }

    private void addPathVariables(Route route, ArrayNode parameters) {
        for (Matcher variable = VARIABLE.matcher(route.path()); variable.find(); ) {
            ObjectNode parameter = parameters
                    .addObject()
                    .put("name", variable.group(1))
                    .put("in", "path")
                    .put("required", true);
            parameter.set("schema", ScalarSchemas.typed("string").put("minLength", 1));
            parameter.setAll(schemas.noteOn(variable.group()));
        }
    }

    /** Leaves out examples, which Swagger UI would put in every filter, and item limits, which are for bodies. */
    private void addQueryParameter(Route route, RecordComponent field, ObjectNode parameter) {
        parameter.put("name", field.getName()).put("in", "query");
        ObjectNode schema = schemas.of(field, Use.REQUEST).without(List.of("examples", "maxItems"));
        Optional.ofNullable(schema.remove("description")).ifPresent(text -> parameter.set("description", text));
        (field.getType() == JsonText.class ? json(parameter) : parameter).set("schema", schema);
        route.notes()
                .path("requires")
                .optional(field.getName())
                .ifPresent(example -> parameter.put("required", true).set("example", example));
    }

    private void addSuccess(Route route, ObjectNode responses) {
        ResponseStatus declared = route.handler().getMethodAnnotation(ResponseStatus.class);
        HttpStatus status = declared == null
                ? HttpStatus.valueOf(route.notes().path("status").asInt(200))
                : declared.code();
        ObjectNode response =
                responses.putObject(String.valueOf(status.value())).put("description", status.getReasonPhrase());
        ResolvableType returned =
                ResolvableType.forMethodParameter(route.handler().getReturnType());
        ResolvableType body = returned.toClass() == ResponseEntity.class ? returned.getGeneric() : returned;
        if (body.toClass().isRecord()) {
            json(response).set("schema", schemas.of(body, Use.REPLY));
        }
        route.notes().path("answers").forEach(name -> addHeader(name.asString(), response));
        if (route.lists("headers", "Prefer")) {
            addHeader("Memoir-Indexed", response);
        }
    }

    static void addHeader(String name, ObjectNode response) {
        response.withObjectProperty("headers").putObject(name).put("$ref", "#/components/headers/" + name);
    }

    private static void overlay(JsonNode more, ObjectNode base) {
        more.forEachEntry((name, value) -> {
            if (value.isObject() && base.get(name) instanceof ObjectNode inner) {
                overlay(value, inner);
            } else {
                base.set(name, value);
            }
        });
    }
}
