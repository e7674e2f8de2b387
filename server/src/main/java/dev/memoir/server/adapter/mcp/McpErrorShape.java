package dev.memoir.server.adapter.mcp;

import dev.memoir.api.value.JsonText;
import dev.memoir.server.runtime.error.ErrorShape;
import dev.memoir.server.runtime.error.Problem;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** The JSON-RPC errors for requests to {@code /mcp} that fail before their message is read. Their id is null. */
@Component
@Order(0)
final class McpErrorShape implements ErrorShape {
    private static final int INVALID_REQUEST = -32600;
    private static final int SERVER_ERROR = -32000;

    record Failure(String jsonrpc, JsonText id, Detail error) {}

    /** @param data the main API's code */
    record Detail(int code, String message, String data) {}

    @Override
    public boolean covers(String path) {
        return path.equals(McpController.PATH);
    }

    @Override
    public Failure body(Problem problem) {
        int code = problem.statusWithoutTooLarge() == 400 ? INVALID_REQUEST : SERVER_ERROR;
        return new Failure("2.0", JsonText.NULL, new Detail(code, problem.message(), problem.code()));
    }
}
