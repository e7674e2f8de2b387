package dev.memoir.server.adapter.mcp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.resources.ReleaseVersion;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCResponse;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCResponse.JSONRPCError;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Version 2026-07-28 of MCP, in which there is no handshake and each request names its version. The Java SDK does not
 * have it, so this checks a request, has the SDK's server answer it, and adds the fields that results have gained.
 */
record PerRequestProtocol(McpProtocolHandler handler, JsonMapper json) {

    static final String VERSION = "2026-07-28";
    static final String VERSION_HEADER = "MCP-Protocol-Version";

    private static final String META = "io.modelcontextprotocol/";
    private static final int HEADER_MISMATCH = -32020;
    private static final int UNSUPPORTED_VERSION = -32022;

    /** The tools change only with an upgrade. */
    private static final Duration CACHED_FOR = Duration.ofMinutes(5);

    record Answer(HttpStatus status, JSONRPCResponse body) {}

    private record Discovery(List<String> supportedVersions, Map<String, Object> capabilities, String instructions) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Complete(
            @JsonUnwrapped Object result,
            String resultType,
            @Nullable Long ttlMs,
            @Nullable String cacheScope,
            @JsonProperty("_meta") Map<String, Object> meta) {}

    /** Whether a message is of this version or a later one, and not of one with a handshake. */
    boolean covers(Exchange exchange, JsonRpcMessage message) {
        String header = exchange.header(VERSION_HEADER);
        return header == null
                ? metaOf(message).has(META + "protocolVersion")
                : !handler.handshakeVersions().contains(header);
    }

    /** Empty for a notification. */
    Optional<Answer> answer(Exchange exchange, JsonRpcMessage message) {
        if (message.id() == null) {
            return Optional.empty();
        }
        Object id = json.readValue(message.id().text(), Object.class);
        return Optional.of(faultOf(exchange, message)
                .map(fault -> failed(id, fault))
                .orElseGet(() -> switch (requireNonNull(message.method())) {
                    case "server/discover" -> complete(id, discovery(), true);
                    case "tools/list", "tools/call" -> fromSdk(id, exchange, message);
                    default ->
                        failed(id, new JSONRPCError(McpSchema.ErrorCodes.METHOD_NOT_FOUND, "Method not found", null));
                }));
    }

    private Optional<JSONRPCError> faultOf(Exchange exchange, JsonRpcMessage message) {
        JsonNode meta = metaOf(message);
        String header = exchange.header(VERSION_HEADER);
        String version = meta.path(META + "protocolVersion").stringValue(header);
        if (!VERSION.equals(version)) {
            return Optional.of(new JSONRPCError(
                    UNSUPPORTED_VERSION,
                    VERSION_HEADER + " must be one of " + String.join(", ", versions()),
                    Map.of("supported", versions(), "requested", requireNonNullElse(version, ""))));
        }
        if (!meta.has(META + "protocolVersion") || !meta.has(META + "clientCapabilities")) {
            return Optional.of(new JSONRPCError(
                    McpSchema.ErrorCodes.INVALID_PARAMS,
                    "params._meta needs " + META + "protocolVersion and " + META + "clientCapabilities",
                    null));
        }
        String tool = "tools/call".equals(message.method())
                ? json.readTree(message.param("name").text()).stringValue(null)
                : null;
        boolean matching = version.equals(header)
                && Objects.equals(message.method(), exchange.header("Mcp-Method"))
                && (tool == null || isNamed(tool, exchange.header("Mcp-Name")));
        return matching
                ? Optional.empty()
                : Optional.of(new JSONRPCError(
                        HEADER_MISMATCH,
                        "The headers " + VERSION_HEADER + ", Mcp-Method and Mcp-Name must say what the body says",
                        null));
    }

    private static boolean isNamed(String tool, @Nullable String header) {
        String encoded = Base64.getEncoder().encodeToString(tool.getBytes(StandardCharsets.UTF_8));
        return tool.equals(header) || ("=?base64?" + encoded + "?=").equals(header);
    }

    private Answer fromSdk(Object id, Exchange exchange, JsonRpcMessage message) {
        JSONRPCResponse reply = handler.answer(exchange, message).orElseThrow();
        if (reply.error() != null) {
            return failed(id, reply.error());
        }
        return complete(id, reply.result(), "tools/list".equals(message.method()));
    }

    private Discovery discovery() {
        return new Discovery(versions(), Map.of("tools", Map.of()), handler.instructions());
    }

    private List<String> versions() {
        return Stream.concat(handler.handshakeVersions().stream(), Stream.of(VERSION))
                .toList();
    }

    private JsonNode metaOf(JsonRpcMessage message) {
        return json.readTree(message.param("_meta").text());
    }

    private static Answer complete(Object id, Object result, boolean cacheable) {
        Map<String, Object> meta =
                Map.of(META + "serverInfo", Map.of("name", "memoir", "version", ReleaseVersion.version()));
        return new Answer(
                HttpStatus.OK,
                JSONRPCResponse.result(
                        id,
                        new Complete(
                                result,
                                "complete",
                                cacheable ? CACHED_FOR.toMillis() : null,
                                cacheable ? "private" : null,
                                meta)));
    }

    private static Answer failed(Object id, JSONRPCError error) {
        HttpStatus status =
                error.code() == McpSchema.ErrorCodes.METHOD_NOT_FOUND ? HttpStatus.NOT_FOUND : HttpStatus.BAD_REQUEST;
        return new Answer(status, JSONRPCResponse.error(id, error));
    }
}
