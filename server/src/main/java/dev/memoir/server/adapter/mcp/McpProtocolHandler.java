package dev.memoir.server.adapter.mcp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.value.JsonText;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.resources.ReleaseVersion;
import io.modelcontextprotocol.common.McpTransportContext;
import io.modelcontextprotocol.json.jackson3.JacksonMcpJsonMapper;
import io.modelcontextprotocol.server.McpServer;
import io.modelcontextprotocol.server.McpStatelessServerHandler;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCRequest;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCResponse;
import io.modelcontextprotocol.spec.McpStatelessServerTransport;
import io.modelcontextprotocol.spec.ProtocolVersions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** The SDK's server, with a controller as its transport in place of the SDK's servlet, so that keys, limits and errors work as on every route. */
final class McpProtocolHandler {
    private static final String EXCHANGE = "exchange";
    private static final String MESSAGE = "message";

    private final JsonMapper json;
    private final String instructions;
    private final Transport transport = new Transport();

    McpProtocolHandler(JsonMapper json) {
        this.json = json;
        ToolRegistry registry = new ToolRegistry(json);
        this.instructions = registry.instructions();
        McpServer.StatelessSyncSpecification server = McpServer.sync(transport)
                .serverInfo("memoir", ReleaseVersion.version())
                .instructions(registry.instructions())
                .capabilities(
                        McpSchema.ServerCapabilities.builder().tools(false).build())
                .jsonMapper(new JacksonMcpJsonMapper(json))
                // StrictJson checks the arguments, as on the HTTP routes, and gives better error messages.
                .validateToolInputs(false)
                .immediateExecution(true);
        for (McpSchema.Tool tool : registry.tools()) {
            server.toolCall(
                    tool,
                    (context, request) -> registry.call(
                            tool.name(), (Exchange) context.get(EXCHANGE), (JsonRpcMessage) context.get(MESSAGE)));
        }
        server.build();
    }

    String instructions() {
        return instructions;
    }

    /** The versions that begin with {@code initialize}. */
    List<String> handshakeVersions() {
        return transport.protocolVersions();
    }

    /** A notification gets no answer. None needs handling, since there is no session and a call cannot be cancelled. */
    Optional<JSONRPCResponse> answer(Exchange exchange, JsonRpcMessage message) {
        if (message.id() == null) {
            return Optional.empty();
        }
        Object id = json.readValue(message.id().text(), Object.class);
        Object params = json.readValue(
                requireNonNullElse(message.params(), JsonText.EMPTY_OBJECT).text(), Object.class);
        JSONRPCRequest request = new JSONRPCRequest(McpSchema.JSONRPC_VERSION, message.method(), id, params);
        try {
            return requireNonNull(transport.handler)
                    .handleRequest(McpTransportContext.create(Map.of(EXCHANGE, exchange, MESSAGE, message)), request)
                    .blockOptional();
        } catch (JacksonException | IllegalArgumentException invalidParams) {
            return Optional.of(JSONRPCResponse.error(
                    id,
                    new JSONRPCResponse.JSONRPCError(
                            McpSchema.ErrorCodes.INVALID_PARAMS, "params does not fit this method", null)));
        }
    }

    private static final class Transport implements McpStatelessServerTransport {
        private @Nullable McpStatelessServerHandler handler;

        @Override
        public void setMcpHandler(McpStatelessServerHandler handler) {
            this.handler = handler;
        }

        /** Adds 2024-11-05, which has no streamable HTTP. Its clients connect through {@code memoir mcp}. */
        @Override
        public List<String> protocolVersions() {
            return Stream.concat(
                            Stream.of(ProtocolVersions.MCP_2024_11_05),
                            McpStatelessServerTransport.super.protocolVersions().stream())
                    .toList();
        }

        @Override
        public Mono<Void> closeGracefully() {
            return Mono.empty();
        }
    }
}
