package dev.memoir.server.adapter.cli;

import static dev.memoir.server.testing.Chats.assistant;
import static dev.memoir.server.testing.Chats.user;
import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.Cli;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The commands for messages, facts, the context and users, each as a process. */
class ConversationCommandsIT extends HttpTest {
    /** Each of its odd characters needs encoding in a path or a query. */
    private static final String ZOE = "team/Zoë +1&?";

    private final Chats zoe = new Chats(api, ZOE);
    private final Chats bob = new Chats(api, "bob");

    @TempDir
    private Path folder;

    private Cli cli;

    @BeforeEach
    void useTheTenantsKey() {
        cli = new Cli(folder, Map.of()).as(api);
    }

    @Test
    void aFileOfMessagesGivesFactsAndAContext() throws IOException {
        bob.say("I keep goats.");
        Files.writeString(folder.resolve("chat.json"), Client.json("""
                [{'role':'system','content':'Be brief.'},
                 {'role':'user','content':'Hello! I am allergic to peanuts.'},
                 {'role':'assistant','content':'Try an \\u001b[31mapple.'}]"""));

        assertThat(cli.run("conversations", "add", "chat.json", "-u", ZOE, "--conversation", "c1", "--wait")
                        .text())
                .containsPattern("c1 +2 +1 ")
                .containsPattern("created +" + zoe.onlyFact().id() + " +I am allergic to peanuts.");

        assertThat(cli.run("facts", "-u", ZOE).text().lines())
                .hasSize(2)
                .last()
                .asString()
                .endsWith("I am allergic to peanuts.");
        assertThat(cli.run("context", "What", "to cook?", "-u", ZOE, "--conversation", "c1")
                        .text())
                .contains("The last turns of this conversation:\n- [", "allergic to peanuts")
                .doesNotContain("goats", "\u001b");
    }

    @Test
    void optionsReplaceTheFieldsOfAPipedRequest() {
        String request = Client.json(
                "{'userId':'ada','tags':['web'],'metadata':{'n':1.50},'messages':[{'role':'user','content':'I keep bees.'}]}");

        JsonNode waited = cli.pipe(request, "conversations", "add", "-", "-u", "bob", "--wait", "--json")
                .json();
        JsonNode plain = cli.pipe(request, "conversations", "add", "-", "--no-extract", "--wait", "--json")
                .json();

        assertThat(waited.at("/extraction/created/0").asString())
                .isEqualTo(bob.onlyFact().has("{'tags':['web']}").id());
        assertThat(bob.facts().body()).contains("1.50");
        assertThat(plain.at("/memories/0/userId").asString()).isEqualTo("ada");
        assertThat(plain.get("extraction").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [{'role':'user','content':'a'},]             | at line 1, column 32
            [{'role':'user','role':'ai','content':'a'}]  | Duplicate
            {'role':'user','content':'a'}                | must hold a list of messages
            [{'role':'user','content':'\\ud83c'}]        | surrogate
            [{'role':'bot','content':'a'}]               | messages[0]: role must be one of
            """)
    void badMessagesAreExplainedAndNoneIsStored(String input, String advice) {
        assertThat(cli.pipe(Client.json(input), "conversations", "add", "-")
                        .exits(1)
                        .err())
                .contains(advice);

        assertThat(api.get("memories").ids()).isEmpty();
    }

    @Test
    void aConversationIsListedShownAndDeleted() {
        zoe.chat("{'conversationId':'a/b c'}", user("I keep bees."), assistant("Lovely.\n\u001b[2J"));
        bob.chat("{'conversationId':'a/b c'}", user("I keep goats."));

        assertThat(cli.run("conversations", "list", "-u", ZOE).text())
                .containsPattern("a/b c +2 ")
                .doesNotContain("bob");
        assertThat(cli.run("conversations", "show", "a/b c", "-u", ZOE).text())
                .containsSubsequence("user", "I keep bees.", "assistant", "Lovely.\\n\\u001b[2J");
        assertThat(cli.run("conversations", "delete", "a/b c").exits(1).err()).contains("userId");
        assertThat(cli.run("conversations", "delete", "a/b c", "-u", ZOE).text())
                .contains("Messages: 2");

        assertThat(api.get("conversations").each("userId")).containsExactly("bob");
    }

    @Test
    void aListGoesOnPastOnePage() {
        List<String> texts = IntStream.range(0, 105).mapToObj(Integer::toString).toList();
        zoe.send(
                        "{'conversationId':'long','extract':false}",
                        texts.stream().map(Chats::user).toArray())
                .is(201);

        assertThat(cli.run("conversations", "show", "long", "--json").json().findValuesAsString("content"))
                .isEqualTo(texts);
        Cli.Result start = cli.run("list", "-n", "101");
        assertThat(start.text().lines()).hasSize(102).doesNotHaveDuplicates();
        assertThat(start.err()).contains("101 of 105", "--all");
        assertThat(cli.run("list", "--all", "--json").json().get("items")).hasSize(105);
    }

    @Test
    void aJobIsStartedAgainListedAndShown() {
        zoe.send("{'extract':false}", user("I am allergic to peanuts.")).is(201);
        bob.say("I keep goats.");

        assertThat(cli.run("extractions", "start", "-u", ZOE, "--wait").text())
                .containsSubsequence("completed", "builtin", "created", "I am allergic to peanuts.");
        List<String> jobs = cli.run(
                        "extractions", "list", "-u", ZOE, "--status", "completed,failed", "--no-warned", "--json")
                .json()
                .findValuesAsString("id");
        assertThat(jobs).hasSize(1);

        api.delete("memories/" + zoe.onlyFact().id()).is(200);
        assertThat(cli.run("extractions", "show", jobs.get(0)).text()).containsSubsequence("created", "(deleted)");
    }

    @Test
    void aUserIsListedShownExportedAndFollowed() {
        zoe.say("I keep bees.");
        bob.say("I keep goats.");

        assertThat(cli.run("users", "list", "--prefix", "team/").text().lines())
                .hasSize(2)
                .last()
                .asString()
                .endsWith(ZOE);
        assertThat(cli.run("users", "show", ZOE, "--json").json())
                .isEqualTo(api.get("users/" + Client.encoded(ZOE)).json());
        for (String command : List.of("export", "events")) {
            assertThat(cli.run(command, "--user", ZOE).text()).contains("bees").doesNotContain("goats");
        }
    }

    @Test
    void aKeyIsBoundToAUserUntilItExpires() {
        String own = api.store("{'content':'Tea','userId':'ada'}");
        api.store("{'content':'Coffee','userId':'bob'}");

        String secret = cli.run("keys", "create", "read", "-u", "ada", "--expires-at", "2999-01-02")
                .text();

        assertThat(Client.of(api.server(), secret).get("memories").ids()).containsExactly(own);
        assertThat(cli.run("keys", "list").text()).containsPattern("read +ada .* 2999-01-02 00:00:00");
    }

    @Test
    void theNewerMemoryOfAKeyReplacesTheOlderAndFiltersFindEach() {
        String oslo = api.store("{'content':'Lives in Oslo','key':'city','occurredAt':'2020-01-01'}");
        String pinned = api.store("{'content':'Lives in a city','pinned':true}");
        bob.say("I live in Paris.");

        String rome = cli.run(
                        "remember",
                        "Lives in Rome",
                        "--memory-key",
                        "city",
                        "--conversation",
                        "c1",
                        "--speaker",
                        "Ada",
                        "--role",
                        "user")
                .text();

        api.get("memories/" + rome).has("{'key':'city','conversationId':'c1','speaker':'Ada','role':'user'}");
        assertThat(recalled("--memory-key", "city")).containsExactly(rome);
        assertThat(recalled("--origin", "stored,summary", "--no-pinned")).containsExactly(rome);
        assertThat(recalled("--pinned")).containsExactly(pinned);
        assertThat(recalled("--superseded-by", rome)).containsExactly(oslo);
    }

    private List<String> recalled(String... filters) {
        List<String> arguments = new ArrayList<>(List.of("recall", "Which city?", "--json"));
        arguments.addAll(List.of(filters));
        return cli.run(arguments.toArray(String[]::new)).json().findValuesAsString("id");
    }
}
