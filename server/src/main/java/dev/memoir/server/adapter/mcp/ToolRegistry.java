package dev.memoir.server.adapter.mcp;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.error.Problem;
import dev.memoir.server.runtime.error.RedactedException;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.resources.ClasspathFiles;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.Tool;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Maps each tool that {@code tools.yaml} describes to the method that runs it. */
final class ToolRegistry {
    private static final Map<String, Function<ToolCall, Record>> ACTIONS = Map.of(
            "remember", RememberTool::remember,
            "recall", MemoryTools::recall,
            "update", UpdateTool::update,
            "forget", MemoryTools::forget,
            "history", MemoryTools::history,
            "kv_get", EntryTools::get,
            "kv_set", EntryTools::set,
            "add_messages", ConversationTools::addMessages,
            "get_context", ConversationTools::getContext);

    private record Catalogue(String instructions, List<Tool> tools) {}

    private final JsonMapper json;
    private final Catalogue catalogue;
    private final Map<String, JsonNode> schemas = new HashMap<>();

    ToolRegistry(JsonMapper json) {
        this.json = json;
        this.catalogue = json.treeToValue(ClasspathFiles.yaml(ToolRegistry.class, "tools.yaml"), Catalogue.class);
        catalogue.tools().forEach(tool -> schemas.put(tool.name(), json.valueToTree(tool.inputSchema())));
    }

    String instructions() {
        return catalogue.instructions();
    }

    List<Tool> tools() {
        return catalogue.tools();
    }

    /** Returns a refusal as a tool result, not a protocol error, so that the LLM sees it and can correct its call. */
    CallToolResult call(String tool, Exchange exchange, JsonRpcMessage message) {
        try {
            ToolCall call = new ToolCall(exchange, message.arguments(), requireNonNull(schemas.get(tool)));
            Record result = requireNonNull(ACTIONS.get(tool)).apply(call);
            return CallToolResult.builder()
                    .addTextContent(json.writeValueAsString(result))
                    .structuredContent(result)
                    .isError(false)
                    .build();
        } catch (Refusal refusal) {
            return failed(Problem.of(refusal));
        } catch (RuntimeException failure) {
            LoggerFactory.getLogger(ToolRegistry.class)
                    .error("The tool {} failed", tool, new RedactedException(failure));
            return failed(Problem.of(500));
        }
    }

    private static CallToolResult failed(Problem problem) {
        return CallToolResult.builder()
                .addTextContent(problem.code() + ": " + problem.message())
                .isError(true)
                .build();
    }
}
