package dev.memoir.server.adapter.mcp;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.value.JsonText;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.JsonCopy;
import dev.memoir.server.runtime.input.StrictJson;
import java.io.StringReader;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * One call of an MCP tool, with the HTTP request that carried it.
 *
 * @param sent its arguments as they were sent
 * @param schema the tool's input schema
 */
record ToolCall(Exchange exchange, JsonText sent, JsonNode schema) {

    Caller caller() {
        return exchange.caller();
    }

    <T> T arguments(Class<T> type) {
        return read(members(), type);
    }

    Map<String, JsonText> members() {
        return LenientArguments.of(sent, schema);
    }

    /** Whether the client sent every argument that the tool has, as some do whatever the model chose. */
    boolean namesEveryArgument() {
        return JsonCopy.members(sent, Integer.MAX_VALUE)
                .keySet()
                .containsAll(schema.path("properties").propertyNames());
    }

    static <T> T read(Map<String, JsonText> members, Class<T> type) {
        return StrictJson.read(new StringReader(JsonCopy.object(members).text()), type);
    }
}
