package dev.memoir.server.conversation;

import static dev.memoir.server.testing.Chats.assistant;
import static dev.memoir.server.testing.Chats.user;
import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.value.Limits;
import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest extends HttpTest {

    private static final String IN_C = "{'conversationId':'c','extract':false}";

    private final Chats chats = new Chats(api, "ada");

    @Test
    void messagesAreTakenAsEachLibraryWritesThem() {
        Reply reply = api.post("messages", """
                {'userId':'ada','tags':['web'],'metadata':{'plan':'pro'},'messages':[
                  {'role':'developer','content':'Be terse'},
                  {'role':'user','name':'Ada','content':[{'type':'text','text':'One'},{'type':'image','source':{'data':'AAAA'}},'Two']},
                  {'role':'assistant','content':null,'tool_calls':[{'id':'c1'}]},
                  {'role':'user','content':[{'type':'tool_result','content':[{'type':'text','text':'dry'}]}]},
                  {'type':'ai','content':'Three','id':null,'name':null,'additional_kwargs':{}},
                  {'type':'function_call','name':'weather','arguments':'{}'},
                  {'role':'model','parts':[{'text':'Four'},{'type':'Text','text':'Five'}]},
                  {'role':'Human','content':' '}]}""").is(201).has("{'skipped':5}");

        assertThat(reply.each("content")).containsExactly("One\nTwo", "Three", "Four\nFive");
        assertThat(reply.each("speaker")).containsExactly("Ada", "assistant", "assistant");
        reply.at("/memories/0")
                .has("{'role':'user','origin':'message','type':'episodic','tags':['web'],'metadata':{'plan':'pro'}}");
        assertThat(reply.each("conversationId")).containsOnly(reply.text("/conversationId"));
        assertThat(api.recall("{'query':'Three','role':'assistant','origin':'message'}")
                        .each("content"))
                .first()
                .isEqualTo("Three");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'content':'No role'}                                     | messages[1].role
            {'role':'narrator','content':'x'}                         | messages[1].role
            {'role':'user','content':7}                               | messages[1].content
            {'role':'user','content':[7]}                             | messages[1].content[0]
            {'role':'user','content':[{'type':'text','text':{}}]}     | messages[1].content[0].text
            {'role':'user','content':'x','occurredAt':'soon'}         | messages[1].occurredAt
            {'role':'user','content':'x','name':' '}                  | messages[1].name
            'Hello'                                                   | messages[1]
            null                                                      | messages[1]
            """)
    void aBadMessageIsNamedAndNothingIsStored(String message, String field) {
        api.post("messages", "{'messages':[{'role':'user','content':'Fine'}," + message + "]}")
                .invalid(field);

        api.get("memories").has("{'total':0}");
    }

    @Test
    void aRequestHasLimits() {
        api.post("messages", "{'messages':[]}").invalid("messages");
        api.post("messages", "{'messages':%s}", Client.arrayOf(1001, "{'role':'user','content':'x'}"))
                .invalid("messages");
        String half = "x".repeat(Limits.CONTENT_BYTES / 2);
        chats.send("{}", Map.of("role", "user", "content", List.of(half, half, half)))
                .tooLarge("messages[0].content");
        chats.send("{'agentId':'nobody'}", user("Hello")).notFound();
        chats.send("{'user':'ada'}", user("Hello")).invalid("user");
    }

    @Test
    void aHistoryThatIsSentAgainIsStoredOnce() {
        chats.send(IN_C, user("Book a table"));
        chats.send(IN_C, user("Book a table"), assistant("For two?")).has("{'skipped':1}");
        chats.send(IN_C, user("Book a table"), assistant("For two?"), user("Yes"), assistant("At eight?"))
                .has("{'skipped':2}");
        chats.send(IN_C, user("Book a table"), assistant("For two?"), user("Yes"), assistant("At nine?"))
                .has("{'skipped':3}");
        chats.send(IN_C, user("Yes")).has("{'skipped':0}");
        chats.send("{'conversationId':'c'}", assistant("At nine?"), user("Yes"))
                .has("{'skipped':2,'memories':[],'extraction':null}");

        assertThat(said()).containsExactly("Book a table", "For two?", "Yes", "At eight?", "At nine?", "Yes");
        new Chats(api, "bob").send(IN_C, assistant("At nine?"), user("Yes")).has("{'skipped':0}");
    }

    @Test
    void aMessageWhoseIdWasSeenIsSkipped() {
        Map<String, String> first = Map.of("role", "user", "content", "Yes", "id", "1");
        chats.send(IN_C, first, first).has("{'skipped':1}");

        chats.send(IN_C, Map.of("role", "user", "content", "Yes", "id", "2"), first)
                .has("{'skipped':1}");

        assertThat(said()).containsExactly("Yes", "Yes");
    }

    @Test
    void aMessageThatWasDeletedOrErasedDoesNotComeBackWithTheHistory() {
        List<String> ids =
                chats.send(IN_C, user("One"), assistant("Two"), user("Three")).ids();
        api.delete("memories/" + ids.get(0)).is(200);
        chats.erase("{'memoryIds':['%s']}", ids.get(2));

        chats.send(IN_C, user("One"), assistant("Two"), user("Three"), assistant("Four"));

        assertThat(said()).containsExactly("Two", "Four");
    }

    @Test
    void aRetryUnderTheSameKeyGetsTheFirstReply() {
        Chats retrying = new Chats(api.with("Idempotency-Key", "once"), "ada");

        assertThat(retrying.send("{}", user("Hello")).is(201).body())
                .isEqualTo(retrying.send("{}", user("Hello")).body());
        api.get("conversations").has("{'total':1}");
    }

    @Test
    void messagesAreListedByTheirTimeAndThenByTheirArrivalOnEveryPage() {
        List<String> texts =
                IntStream.range(0, 23).mapToObj(n -> "Message " + n).toList();
        chats.send(
                IN_C,
                texts.subList(3, 23).stream()
                        .map(text -> user(text, text.length() > 9 ? "2025-01-03" : "2025-01-02"))
                        .toArray());
        chats.send(
                IN_C,
                texts.subList(0, 3).stream()
                        .map(text -> user(text, "2025-01-01"))
                        .toArray());

        List<String> paged = IntStream.range(0, 6)
                .mapToObj(page -> api.get("conversations/c/messages?limit=4&offset=" + 4 * page)
                        .each("content"))
                .flatMap(List::stream)
                .toList();

        assertThat(paged).isEqualTo(texts);
        api.get("conversations")
                .at("/items/0")
                .has(
                        "{'id':'c','userId':'ada','messageCount':23,'startedAt':'2025-01-01T00:00:00.000000Z','lastMessageAt':'2025-01-03T00:00:00.000000Z'}");
    }

    @Test
    void deletingAConversationTakesItsFactsAndNoOneElsesMessages() {
        chats.chat("{'conversationId':'c'}", user("I am allergic to peanuts."), assistant("Noted."));
        new Chats(api, "bob").send(IN_C, user("Hello"));

        api.get("conversations/c/messages").invalid("userId");
        api.delete("conversations/c").invalid("userId");
        api.delete("conversations/c?userId=ada").has("{'deletedCount':2}");

        assertThat(api.get("memories").each("content")).containsExactly("Hello");
        assertThat(api.get("conversations").each("userId")).containsExactly("bob");
        api.delete("conversations/c?userId=ada").notFound();
    }

    private List<String> said() {
        return api.get("conversations/c/messages?userId=ada").each("content");
    }
}
