package dev.memoir.springai;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.client.Memoir;
import dev.memoir.client.conversation.Owner;
import dev.memoir.client.error.BadRequestException;
import dev.memoir.client.error.NetworkException;
import dev.memoir.client.error.UnauthorizedException;
import dev.memoir.client.memory.Filter;
import dev.memoir.client.memory.NewMemory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.chat.client.advisor.MessageChatMemoryAdvisor;
import org.springframework.ai.chat.client.advisor.ToolCallingAdvisor;
import org.springframework.ai.chat.client.advisor.api.Advisor;
import org.springframework.ai.chat.memory.ChatMemory;
import org.springframework.ai.chat.memory.MessageWindowChatMemory;
import org.springframework.ai.chat.messages.AssistantMessage;
import org.springframework.ai.chat.messages.UserMessage;
import org.springframework.ai.tool.function.FunctionToolCallback;

/** Runs the real {@code ChatClient} against the server that {@code clients/java/check} starts. */
@ParameterizedClass(name = "streaming: {0}")
@ValueSource(booleans = {false, true})
class MemoirAdvisorTest {

    private static final Memoir ROOT = Memoir.builder()
            .url(requireNonNull(
                    System.getenv("MEMOIR_TEST_URL"), "Run the tests with clients/java/check, or skip them"))
            .apiKey(System.getenv("MEMOIR_TEST_API_KEY"))
            .build();

    @Parameter
    private boolean streaming;

    private final Memoir memoir =
            ROOT.toBuilder().apiKey(ROOT.admin().createTenant("Test").apiKey()).build();
    private final MemoirAdvisor advisor = MemoirAdvisor.builder(memoir).build();

    @Test
    void theModelGetsItsUsersContextAndOnlyTheExchangeIsStored() {
        memoir.memories().create(NewMemory.of("Is allergic to {peanuts}").userId("ada"));
        memoir.memories().create(NewMemory.of("Is allergic to fish").userId("omar"));
        ScriptedModel model = new ScriptedModel("Try an apple.");

        assertThat(answer(chat(model, advisor).user("Suggest a snack"))).isEqualTo("Try an apple.");

        assertThat(model.prompts.get(0).getSystemMessages()).hasSize(1);
        assertThat(model.systemPrompt(0))
                .startsWith("Be kind.\n\n")
                .contains("{peanuts}")
                .doesNotContain("fish");
        assertThat(stored()).containsExactly("USER: Suggest a snack", "ASSISTANT: Try an apple.");
    }

    @Test
    void aPromptWithoutASystemMessageGetsOne() {
        memoir.memories().create(NewMemory.of("Keeps bees").userId("ada"));
        ScriptedModel model = new ScriptedModel("Hello!");

        answer(ChatClient.create(model)
                .prompt("Hi")
                .advisors(call -> call.advisors(advisor).param(MemoirAdvisor.USER_ID, "ada")));

        assertThat(model.systemPrompt(0)).startsWith("What is known").contains("bees");
    }

    @Test
    void toolStepsShareOneContextAndAreOneExchange() {
        memoir.memories().create(NewMemory.of("Lives in Oslo").userId("ada"));
        ScriptedModel model = new ScriptedModel(ScriptedModel.TOOL, ScriptedModel.TOOL, "It is cold.");

        assertThat(answer(chat(model, advisor).user("How is the weather?"))).isEqualTo("It is cold.");

        assertThat(model.systemPrompt(2)).isEqualTo(model.systemPrompt(0)).containsOnlyOnce("Oslo");
        assertThat(stored()).containsExactly("USER: How is the weather?", "ASSISTANT: It is cold.");
    }

    @Test
    void insideTheToolLoopItStillStoresEachMessageOnce() {
        MemoirAdvisor inside = MemoirAdvisor.builder(memoir)
                .order(ToolCallingAdvisor.DEFAULT_ORDER + 1)
                .build();

        answer(chat(new ScriptedModel(ScriptedModel.TOOL, ScriptedModel.TOOL, "It is cold."), inside)
                .user("How is the weather?"));

        assertThat(stored()).containsExactly("USER: How is the weather?", "ASSISTANT: It is cold.");
    }

    @Test
    void besideAChatMemoryTheHistoryIsNeitherStoredAgainNorInTheContext() {
        ChatMemory window = MessageWindowChatMemory.builder().build();
        Advisor history = MessageChatMemoryAdvisor.builder(window).build();
        ScriptedModel model = new ScriptedModel("Hello!", "Red.");

        answer(chat(model, advisor, history).user("Hi"));
        answer(chat(model, advisor, history).user("Name a colour"));

        assertThat(model.systemPrompt(1)).doesNotContain("last turns");
        assertThat(stored()).containsExactly("USER: Hi", "ASSISTANT: Hello!", "USER: Name a colour", "ASSISTANT: Red.");
    }

    @Test
    void anAnswerThatIsGeneratedAgainDoesNotRepeatItsQuestion() {
        ScriptedModel model = new ScriptedModel("Red.", "Blue.");

        for (int attempt = 0; attempt < 2; attempt++) {
            answer(chat(model, advisor)
                    .messages(new UserMessage("Hi"), new AssistantMessage("Hello!"))
                    .user("Name a colour"));
        }

        assertThat(stored()).containsExactly("USER: Name a colour", "ASSISTANT: Red.", "ASSISTANT: Blue.");
    }

    @Test
    void withoutAHistoryTheContextHasTheLastTurnsAndTheSameWordsMayBeSaidAgain() {
        ScriptedModel model = new ScriptedModel("Sure?", "Done.");

        answer(chat(model, advisor).user("Yes"));
        answer(chat(model, advisor).user("Yes"));

        assertThat(model.systemPrompt(1)).contains("last turns", "assistant: Sure?");
        assertThat(stored()).containsExactly("USER: Yes", "ASSISTANT: Sure?", "USER: Yes", "ASSISTANT: Done.");
    }

    @Test
    void aMessageThatIsTooLongForAQueryIsStoredWhole() {
        String words = "Grüße 😀 ".repeat(1000).strip();

        answer(chat(new ScriptedModel("Thanks."), advisor).user(words));

        assertThat(stored()).startsWith("USER: " + words);
    }

    @Test
    void halfOfAnEmojiStopsNeitherTheChatNorItsStoring() {
        answer(chat(new ScriptedModel("Nice 😀 \ud83d"), advisor).user("Look \ud83d"));

        assertThat(stored()).containsExactly("USER: Look \uFFFD", "ASSISTANT: Nice 😀 \uFFFD");
    }

    @Test
    void aStreamThatIsCancelledStoresNothing() {
        ScriptedModel model = new ScriptedModel("A long answer", "Done.");

        assertThat(chat(model, advisor).user("First").stream().content().blockFirst(Duration.ofMinutes(1)))
                .isEqualTo("A ");
        answer(chat(model, advisor).user("Second"));

        assertThat(stored()).containsExactly("USER: Second", "ASSISTANT: Done.");
    }

    @Test
    void nothingIsStoredWhenTheModelFails() {
        assertThatThrownBy(() -> answer(chat(new ScriptedModel("Well " + ScriptedModel.FAILURE), advisor)
                        .user("Hi")))
                .hasMessage("Overloaded");

        assertThat(memoir.memories().count(Filter.all())).isZero();
    }

    @Test
    void theChatGoesOnWhileMemoirIsDownUnlessTheHandlerThrows() throws IOException {
        MemoirAdvisor.Builder down;
        try (ServerSocket stopped = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            down = MemoirAdvisor.builder(memoir.toBuilder()
                    .url("http://127.0.0.1:" + stopped.getLocalPort())
                    .build());
        }
        ScriptedModel model = new ScriptedModel("Hello!");

        assertThat(answer(chat(model, down.build()).user("Hi"))).isEqualTo("Hello!");
        assertThat(model.systemPrompt(0)).isEqualTo("Be kind.");

        MemoirAdvisor strict = down.onFailure((failure, step) -> {
                    throw failure;
                })
                .build();
        assertThatThrownBy(() -> answer(chat(model, strict).user("Hi"))).isInstanceOf(NetworkException.class);
    }

    @Test
    void aWrongKeyOrAMissingUserFailsTheCallBeforeTheModelIsAsked() {
        ScriptedModel model = new ScriptedModel();
        MemoirAdvisor wrongKey = MemoirAdvisor.builder(
                        memoir.toBuilder().apiKey("wrong").build())
                .build();

        assertThatThrownBy(() -> answer(chat(model, wrongKey).user("Hi"))).isInstanceOf(UnauthorizedException.class);
        assertThatThrownBy(() -> answer(ChatClient.create(model).prompt("Hi").advisors(advisor)))
                .isInstanceOf(BadRequestException.class);
        assertThat(model.prompts).isEmpty();
    }

    private static ChatClient.ChatClientRequestSpec chat(ScriptedModel model, Advisor... advisors) {
        Supplier<String> weather = () -> "12 C";
        return ChatClient.create(model)
                .prompt()
                .system("Be kind.")
                .tools(FunctionToolCallback.builder("weather", weather).build())
                .advisors(call -> call.advisors(advisors)
                        .param(MemoirAdvisor.USER_ID, "ada")
                        .param(MemoirAdvisor.CONVERSATION_ID, "c"));
    }

    private String answer(ChatClient.ChatClientRequestSpec request) {
        return streaming
                ? request.stream().content().collect(Collectors.joining()).block(Duration.ofMinutes(1))
                : request.call().content();
    }

    private List<String> stored() {
        return memoir.conversations().messages("c", Owner.user("ada")).stream()
                .map(message -> message.role() + ": " + message.content())
                .toList();
    }
}
