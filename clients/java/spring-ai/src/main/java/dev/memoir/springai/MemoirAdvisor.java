package dev.memoir.springai;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.client.Memoir;
import dev.memoir.client.conversation.ContextRequest;
import dev.memoir.client.conversation.Message;
import dev.memoir.client.error.MemoirException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.springframework.ai.chat.client.ChatClientRequest;
import org.springframework.ai.chat.client.ChatClientResponse;
import org.springframework.ai.chat.client.advisor.api.CallAdvisor;
import org.springframework.ai.chat.client.advisor.api.CallAdvisorChain;
import org.springframework.ai.chat.client.advisor.api.StreamAdvisor;
import org.springframework.ai.chat.client.advisor.api.StreamAdvisorChain;
import org.springframework.ai.chat.memory.ChatMemory;
import org.springframework.ai.chat.model.ChatResponse;
import org.springframework.ai.chat.model.Generation;
import org.springframework.ai.chat.prompt.Prompt;
import org.springframework.core.Ordered;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Adds the user's context to each call's system prompt, and stores the exchange after it. One advisor serves all users:
 * each call names its own in the parameter {@link #USER_ID}.
 */
public final class MemoirAdvisor implements CallAdvisor, StreamAdvisor {

    /** The parameter that names the user. A key that is bound to a user needs none. */
    public static final String USER_ID = "memoir_user_id";

    /** The parameter that names an agent, which must exist. */
    public static final String AGENT_ID = "memoir_agent_id";

    /** The parameter that names the conversation, which is Spring AI's own. Without it, each exchange is a new one. */
    public static final String CONVERSATION_ID = ChatMemory.CONVERSATION_ID;

    /** After Spring AI's chat memory, which must not keep the context, and before its tool loop, which is one exchange. */
    public static final int DEFAULT_ORDER = Ordered.HIGHEST_PRECEDENCE + 250;

    private final Memoir memoir;
    private final int maxTokens;
    private final int order;
    private final FailureHandler failures;

    private MemoirAdvisor(Builder options) {
        memoir = options.memoir.toBuilder().timeout(options.timeout).retries(1).build();
        maxTokens = options.maxTokens;
        order = options.order;
        failures = options.failures;
    }

    public static Builder builder(Memoir memoir) {
        return new Builder(memoir);
    }

    @Override
    public String getName() {
        return "MemoirAdvisor";
    }

    @Override
    public int getOrder() {
        return order;
    }

    @Override
    public ChatClientResponse adviseCall(ChatClientRequest request, CallAdvisorChain chain) {
        ChatClientResponse response = chain.nextCall(withContext(request));
        store(request, textOf(response));
        return response;
    }

    @Override
    public Flux<ChatClientResponse> adviseStream(ChatClientRequest request, StreamAdvisorChain chain) {
        // The client blocks, which an event loop's thread must not.
        return Mono.fromCallable(() -> withContext(request))
                .subscribeOn(Schedulers.boundedElastic())
                .flatMapMany(advised -> {
                    StringBuilder answer = new StringBuilder();
                    Mono<ChatClientResponse> storing = Mono.fromRunnable(() -> store(request, answer.toString()));
                    return chain.nextStream(advised)
                            .doOnNext(part -> answer.append(textOf(part)))
                            .concatWith(storing.subscribeOn(Schedulers.boundedElastic()));
                });
    }

    private ChatClientRequest withContext(ChatClientRequest request) {
        ContextRequest asked = Participants.of(request.context())
                .contextFor(Turn.of(request.prompt()))
                .maxTokens(maxTokens);
        String context;
        try {
            context = memoir.context(asked).context();
        } catch (MemoirException failure) {
            // A call that was cancelled must not go on to the model.
            if (Thread.currentThread().isInterrupted()) {
                throw failure;
            }
            failures.onFailure(failure, FailureHandler.Step.CONTEXT);
            return request;
        }
        if (context.isEmpty()) {
            return request;
        }
        Prompt prompt = request.prompt().augmentSystemMessage(system -> {
            String own = requireNonNullElse(system.getText(), "");
            return system.mutate()
                    .text(own.isEmpty() ? context : own + "\n\n" + context)
                    .build();
        });
        return request.mutate().prompt(prompt).build();
    }

    private void store(ChatClientRequest request, String answer) {
        List<Message> messages = Turn.of(request.prompt()).newMessages(answer);
        if (messages.isEmpty()) {
            return;
        }
        try {
            memoir.messages().add(Participants.of(request.context()).own(messages));
        } catch (MemoirException failure) {
            failures.onFailure(failure, FailureHandler.Step.STORE);
        }
    }

    private static String textOf(ChatClientResponse response) {
        return Optional.ofNullable(response.chatResponse())
                .map(ChatResponse::getResult)
                .map(Generation::getOutput)
                .map(output -> output.getText())
                .orElse("");
    }

    /** The options of an advisor. */
    public static final class Builder {

        private final Memoir memoir;
        private int maxTokens = 1_000;
        private int order = DEFAULT_ORDER;
        private Duration timeout = Duration.ofSeconds(5);
        private FailureHandler failures = FailureHandler::warnUnlessMisconfigured;

        private Builder(Memoir memoir) {
            this.memoir = memoir;
        }

        /** The context's budget. By default 1,000. */
        public Builder maxTokens(int maxTokens) {
            this.maxTokens = maxTokens;
            return this;
        }

        public Builder order(int order) {
            this.order = order;
            return this;
        }

        /** How long Memoir may be silent in each of two attempts. By default 5 s. */
        public Builder timeout(Duration timeout) {
            this.timeout = timeout;
            return this;
        }

        /** By default {@link FailureHandler#warnUnlessMisconfigured}. */
        public Builder onFailure(FailureHandler failures) {
            this.failures = failures;
            return this;
        }

        public MemoirAdvisor build() {
            return new MemoirAdvisor(this);
        }
    }
}
