package dev.memoir.server.adapter.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.memoir.api.context.BuildContext;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.server.context.ContextRequest;
import dev.memoir.server.conversation.NewMessages;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tools for messages and the context. Their results repeat no text that the LLM already has. */
final class ConversationTools {
    /** @param extractionId null if no job draws facts from these messages */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Added(
            String conversationId,
            List<String> memoryIds,
            int skipped,
            @Nullable String extractionId) {}

    record Context(String context, long tokens) {}

    private ConversationTools() {}

    static Added addMessages(ToolCall call) {
        NewMessages.Added added = call.arguments(NewMessages.class).add(call.exchange());
        return new Added(
                added.conversationId(),
                added.memories().stream().map(MemoryView::id).toList(),
                added.skipped(),
                added.extraction() == null ? null : added.extraction().id());
    }

    static Context getContext(ToolCall call) {
        BuildContext.PromptContext built =
                call.exchange().ask(call.arguments(ContextRequest.class).toQuery(call.caller()));
        return new Context(built.context(), built.tokens());
    }
}
