package dev.memoir.server.adapter.mcp;

import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.security.SameOriginCheck;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.springframework.http.HttpStatus;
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

    private final SingletonSupplier<PerRequestProtocol> protocol;

    McpController(JsonMapper json) {
        this.protocol = SingletonSupplier.of(() -> new PerRequestProtocol(new McpProtocolHandler(json), json));
    }

    @PostMapping(PATH)
    ResponseEntity<Object> receive(Exchange exchange, @RequestBody JsonRpcMessage message, HttpServletRequest request) {
        SameOriginCheck.require(request, "MCP takes no request from another origin's page");
        message.check();
        PerRequestProtocol newest = protocol.obtain();
        Optional<PerRequestProtocol.Answer> answer = newest.covers(exchange, message)
                ? newest.answer(exchange, message)
                : newest.handler()
                        .answer(exchange, message)
                        .map(reply -> new PerRequestProtocol.Answer(HttpStatus.OK, reply));
        return answer.map(reply -> ResponseEntity.status(reply.status())
                        .contentType(MediaType.APPLICATION_JSON)
                        .<Object>body(reply.body()))
                .orElseGet(() -> ResponseEntity.accepted().build());
    }
}
