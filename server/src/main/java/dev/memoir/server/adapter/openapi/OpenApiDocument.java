package dev.memoir.server.adapter.openapi;

import static java.util.Objects.requireNonNull;

import dev.memoir.server.runtime.error.ErrorShape;
import dev.memoir.server.runtime.resources.ClasspathFiles;
import dev.memoir.server.runtime.resources.ReleaseVersion;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Builds the OpenAPI document from the controllers' signatures and the YAML files in this package. springdoc is not
 * used, since it reads requests as Jackson and Spring would bind them, and Memoir binds them itself.
 */
final class OpenApiDocument {
    private OpenApiDocument() {}

    static ObjectNode of(Map<RequestMappingInfo, HandlerMethod> registered, List<ErrorShape> shapes, JsonMapper json) {
        ObjectNode document = ClasspathFiles.yaml(OpenApiDocument.class, "openapi.yaml");
        document.withObjectProperty("info").put("version", ReleaseVersion.version());
        JsonNode fields = ClasspathFiles.yaml(OpenApiDocument.class, "fields.yaml");
        Schemas schemas = new Schemas(fields, document.withObject("/components/schemas"));
        fields.required("replies")
                .forEach(name -> schemas.of(
                        ResolvableType.forClass(
                                ClassUtils.resolveClassName(name.asString(), OpenApiDocument.class.getClassLoader())),
                        Schemas.Use.REPLY));
        Operations operations = new Operations(
                schemas, new ErrorResponses(shapes, schemas, json, document.withObject("/components/responses")));

        Map<String, HandlerMethod> handlers = byMethodAndPath(registered);
        ClasspathFiles.yaml(OpenApiDocument.class, "routes.yaml")
                .forEachEntry((tag, routes) -> routes.forEachEntry((name, notes) -> {
                    String[] parts = name.split(" ", 2);
                    HandlerMethod handler = requireNonNull(handlers.get(name), () -> "No controller has " + name);
                    document.withObjectProperty("paths")
                            .withObjectProperty(parts[1])
                            .set(
                                    parts[0].toLowerCase(Locale.ROOT),
                                    operations.describe(new Route(parts[0], parts[1], handler, notes), tag));
                }));
        return document;
    }

    /** Skips the event-stream handler, which shares its route with a JSON handler that documents both. */
    private static Map<String, HandlerMethod> byMethodAndPath(Map<RequestMappingInfo, HandlerMethod> registered) {
        Map<String, HandlerMethod> handlers = new HashMap<>();
        registered.forEach((mapping, handler) -> {
            if (!mapping.getProducesCondition().getProducibleMediaTypes().contains(MediaType.TEXT_EVENT_STREAM)) {
                for (RequestMethod method : mapping.getMethodsCondition().getMethods()) {
                    mapping.getPatternValues().forEach(path -> handlers.put(method + " " + path, handler));
                }
            }
        });
        return handlers;
    }
}
