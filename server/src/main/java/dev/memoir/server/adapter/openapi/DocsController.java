package dev.memoir.server.adapter.openapi;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.error.ErrorShape;
import dev.memoir.server.runtime.resources.ClasspathFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Properties;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.json.JsonMapper;

/** Serves the OpenAPI document, which is built on first use, and Swagger UI. Neither needs an API key. */
@RestController
class DocsController {
    /** Swagger UI sets styles on its elements, and has its icons in data URLs. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline';"
            + " img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final String SCRIPT = "text/javascript;charset=utf-8";

    private final SingletonSupplier<byte[]> document;

    DocsController(
            @Qualifier("requestMappingHandlerMapping") ObjectProvider<RequestMappingHandlerMapping> routes,
            List<ErrorShape> shapes,
            JsonMapper json) {
        this.document = SingletonSupplier.of(() ->
                json.writeValueAsBytes(OpenApiDocument.of(routes.getObject().getHandlerMethods(), shapes, json)));
    }

    @GetMapping("/v3/api-docs")
    ResponseEntity<byte[]> document() {
        return reply("application/json", document.obtain());
    }

    @GetMapping("/docs")
    ResponseEntity<byte[]> page() {
        return reply("text/html;charset=utf-8", ClasspathFiles.bytes(DocsController.class, "docs.html"));
    }

    @GetMapping("/docs/{file}")
    ResponseEntity<byte[]> file(@PathVariable String file) throws IOException {
        return switch (file) {
            case "start.js" -> reply(SCRIPT, ClasspathFiles.bytes(DocsController.class, file));
            case "swagger-ui-bundle.js" -> reply(SCRIPT, ofSwaggerUi(file));
            case "swagger-ui.css" -> reply("text/css;charset=utf-8", ofSwaggerUi(file));
            default -> throw new Refusal.NotFound("There is no such route");
        };
    }

    private static byte[] ofSwaggerUi(String file) throws IOException {
        Properties webjar = new Properties();
        webjar.load(new ByteArrayInputStream(
                ClasspathFiles.bytes(DocsController.class, "/META-INF/maven/org.webjars/swagger-ui/pom.properties")));
        return ClasspathFiles.bytes(
                DocsController.class,
                "/META-INF/resources/webjars/swagger-ui/" + webjar.getProperty("version") + "/" + file);
    }

    private static ResponseEntity<byte[]> reply(String type, byte[] body) {
        return ResponseEntity.ok()
                .header(HttpHeaders.CONTENT_TYPE, type)
                .header("Content-Security-Policy", POLICY)
                .body(body);
    }
}
