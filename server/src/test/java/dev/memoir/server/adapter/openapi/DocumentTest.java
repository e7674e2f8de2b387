package dev.memoir.server.adapter.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.runtime.resources.ClasspathFiles;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.Routes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class DocumentTest extends HttpTest {
    /** Pages are for people, MCP describes itself, and mem0 describes its API. */
    private static final Pattern NO_API = Pattern.compile("\\w+ /(|console.*|docs.*|v3/api-docs|mcp|mem0/.*)");

    private final JsonNode document =
            api.anonymous().get("/v3/api-docs").is(200).json();

    @Test
    void everyRouteOfAControllerIsInIt() {
        List<String> documented = new ArrayList<>();
        document.required("paths")
                .forEachEntry((path, methods) -> methods.propertyNames()
                        .forEach(method -> documented.add(method.toUpperCase(Locale.ROOT) + " " + path)));

        assertThat(documented)
                .as("the routes in routes.yaml")
                .containsExactlyInAnyOrderElementsOf(Routes.ofControllers().stream()
                        .filter(route -> !NO_API.matcher(route).matches())
                        .collect(Collectors.toSet()));
    }

    @Test
    void everyReferenceLeadsSomewhereAndEveryOperationHasAnIdOfItsOwn() {
        assertThat(document.findValuesAsString("$ref"))
                .isNotEmpty()
                .allSatisfy(reference -> assertThat(
                                document.at(reference.substring(1)).isObject())
                        .as(reference)
                        .isTrue());
        assertThat(document.findValuesAsString("operationId")).doesNotHaveDuplicates();
    }

    @Test
    void everyNoteOnARequestNamesFieldsThatItHas() {
        ClasspathFiles.yaml(OpenApiDocument.class, "fields.yaml")
                .required("requests")
                .forEachEntry((name, rules) -> {
                    JsonNode fields = document.requiredAt("/components/schemas/" + name + "/properties");
                    rules.forEach(names -> names.forEach(
                            field -> assertThat(fields.propertyNames()).contains(field.asString())));
                });
    }

    @Test
    void everyNoteOnOneRecordsFieldIsUsed() {
        List<String> descriptions = document.findValues("description").stream()
                .filter(JsonNode::isString)
                .map(JsonNode::asString)
                .toList();

        ClasspathFiles.yaml(OpenApiDocument.class, "fields.yaml")
                .required("fields")
                .forEachEntry((name, note) -> {
                    if (name.contains(".") && note.has("description")) {
                        assertThat(descriptions)
                                .as(name)
                                .anyMatch(text ->
                                        text.startsWith(note.get("description").asString()));
                    }
                });
    }

    @Test
    void renamingAClassRenamesNoReleasedSchema() {
        JsonNode released = JsonMapper.shared().readTree(Path.of("..", "compatibility", "openapi.json"));

        assertThat(document.requiredAt("/components/schemas").propertyNames())
                .containsAll(released.requiredAt("/components/schemas").propertyNames());
    }

    @ParameterizedTest
    @CsvSource({
        "/v1/memory/memories, MainError401",
        "/agents/a/memory, EntryError401",
        "/api/memory, BulkError401",
        "/api/memory/query, StoreError401"
    })
    void anErrorsExampleIsWhatItsApiAnswers(String path, String response) {
        assertThat(Client.of(api.server(), "unknown").get(path).is(401).json())
                .isEqualTo(document.requiredAt(
                        "/components/responses/" + response + "/content/application~1json/example"));
    }

    @Test
    void thePageLoadsOnlyFromTheServerAndNeedsNoKey() {
        Reply page = api.anonymous().get("/docs").is(200);

        assertThat(page.header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("http", "*");
        assertThat(Pattern.compile("(?:src|href)=\"(?!data:)([^\"]+)")
                        .matcher(page.body())
                        .results()
                        .map(link -> link.group(1)))
                .hasSize(4)
                .allSatisfy(link ->
                        assertThat(api.anonymous().get(link).is(200).body()).isNotEmpty());
        api.anonymous().get("/docs/fields.yaml").notFound();
    }
}
