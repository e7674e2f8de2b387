package dev.memoir.springai;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.ai.chat.messages.AssistantMessage;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.model.ChatResponse;
import org.springframework.ai.chat.model.Generation;
import org.springframework.ai.chat.prompt.ChatOptions;
import org.springframework.ai.chat.prompt.Prompt;
import org.springframework.ai.model.tool.ToolCallingChatOptions;
import reactor.core.publisher.Flux;

/** Answers each call with its next step: a text, {@link #TOOL} or {@link #FAILURE}. */
final class ScriptedModel implements ChatModel {

    static final String TOOL = "(calls the tool)";
    static final String FAILURE = "(fails)";

    final List<Prompt> prompts = new CopyOnWriteArrayList<>();
    private final List<String> steps;

    ScriptedModel(String... steps) {
        this.steps = List.of(steps);
    }

    String systemPrompt(int call) {
        return prompts.get(call).getSystemMessage().getText();
    }

    @Override
    public ChatOptions getOptions() {
        return ToolCallingChatOptions.builder().build();
    }

    @Override
    public ChatResponse call(Prompt prompt) {
        return responseOf(next(prompt));
    }

    @Override
    public Flux<ChatResponse> stream(Prompt prompt) {
        String step = next(prompt);
        String[] parts = step.equals(TOOL) ? new String[] {TOOL} : step.split("(?<= )");
        return Flux.fromArray(parts).map(ScriptedModel::responseOf);
    }

    private String next(Prompt prompt) {
        prompts.add(prompt);
        return steps.get(prompts.size() - 1);
    }

    private static ChatResponse responseOf(String text) {
        if (text.endsWith(FAILURE)) {
            throw new IllegalStateException("Overloaded");
        }
        AssistantMessage message = text.equals(TOOL)
                ? AssistantMessage.builder()
                        .content("")
                        .toolCalls(List.of(new AssistantMessage.ToolCall("1", "function", "weather", "{}")))
                        .build()
                : new AssistantMessage(text);
        return new ChatResponse(List.of(new Generation(message)));
    }
}
