package dev.memoir.server.adapter.mcp;

import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.security.SameOriginCheck;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** Streamable HTTP without sessions: each POST is answered by itself, so any node of a cluster can take it. */
@RestController
class McpController {
    static final String PATH = "/mcp";

    private final SingletonSupplier<McpProtocolHandler> protocol;

    McpController(JsonMapper json) {
        this.protocol = SingletonSupplier.of(() -> new McpProtocolHandler(json));
    }

    @PostMapping(PATH)
    ResponseEntity<Object> receive(Exchange exchange, @RequestBody JsonRpcMessage message, HttpServletRequest request) {
        SameOriginCheck.require(request, "MCP takes no request from another origin's page");
        message.check();
        protocol.obtain().requireVersion(exchange.header("MCP-Protocol-Version"));
        return protocol.obtain()
                .answer(new ToolCall(exchange, message))
                .map(reply -> ResponseEntity.ok()
                        .contentType(MediaType.APPLICATION_JSON)
                        .<Object>body(reply))
                .orElseGet(() -> ResponseEntity.accepted().build());
    }
}
