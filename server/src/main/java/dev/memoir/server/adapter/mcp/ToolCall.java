package dev.memoir.server.adapter.mcp;

import dev.memoir.api.caller.Caller;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.StrictJson;
import java.io.StringReader;

/** One call of an MCP tool, with the HTTP request that carried it. */
record ToolCall(Exchange exchange, JsonRpcMessage message) {
    Caller caller() {
        return exchange.caller();
    }

    <T> T arguments(Class<T> type) {
        return StrictJson.read(new StringReader(message.arguments().text()), type);
    }
}
