package dev.memoir.server.transfer;

import static dev.memoir.server.transfer.SampleExports.CHATGPT;
import static dev.memoir.server.transfer.SampleExports.CLAUDE;
import static dev.memoir.server.transfer.SampleExports.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.value.Limits;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.transfer.files.FileRows;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChatExportsTest extends HttpTest {
    private static final String MANIFEST =
            "{'total_files':1,'data_files':[{'export_url':'https://example.invalid/1','filename':'conversations-000.zip'}]}";

    @Test
    void chatGptGivesWhatWasSaidOnTheKeptBranchAndItsFacts() {
        Reply reply = api.post(
                        "import?userId=ada&agentId=new",
                        "[{'title':null,'create_time':null,'update_time':null},%s]".formatted(CHATGPT))
                .is(200);

        Reply messages = api.get("conversations/g1/messages?userId=ada&agentId=new");
        assertThat(messages.each("content")).containsExactly("I am allergic to peanuts.\nAny snack?", "Try figs.");
        assertThat(messages.each("role")).containsExactly("user", "assistant");
        assertThat(messages.each("occurredAt")).containsOnly("2025-02-19T21:21:00.250000Z");
        messages.at("/items/0").has("{'origin':'message','metadata':{'source':'chatgpt','title':'Snacks'}}");
        assertThat(reply.json().get("notes").toString()).contains("nothing said in 1", "generated again: 1");
        await().untilAsserted(() -> assertThat(
                        api.get("memories?origin=extracted&userId=ada").each("content"))
                .containsExactly("I am allergic to peanuts."));
    }

    @Test
    void claudeGivesTheLatestBranchWithoutThinkingOrTools() {
        api.post("import", "[%s]".formatted(CLAUDE)).is(200);

        Reply messages = api.get("conversations/c1/messages");
        assertThat(messages.each("content")).containsExactly("I keep bees.", "Lovely.");
        messages.at("/items/0")
                .has("{'occurredAt':'2025-03-01T10:00:01.500000Z','metadata':{'source':'claude','title':'Bees'}}");
    }

    @Test
    void aLaterExportAddsOnlyItsNewMessagesWhateverTheIdempotencyKey() {
        Client sameKey = api.with("Idempotency-Key", "conversations.json");
        sameKey.post("import", "[%s]".formatted(flat("c", "Yes", "Yes"))).is(200);
        api.delete("memories/" + api.get("conversations/c/messages").ids().get(0))
                .is(200);

        Reply later = sameKey.post("import", "[%s]".formatted(flat("c", "Yes", "Yes", "No")))
                .is(200);

        assertThat(later.number("/skipped/memories")).isEqualTo(2);
        assertThat(contents("c")).containsExactly("Yes", "No");
    }

    @Test
    void aMessageFromAnUnknownSenderIsNotLeftOutSilently() {
        Reply reply = api.post(
                        "import",
                        "{'uuid':'c','chat_messages':[{'sender':'Human','text':'Hi'},{'sender':'guest','text':'Ho'}]}")
                .is(200);

        assertThat(contents("c")).containsExactly("Hi");
        assertThat(reply.text("/notes/1")).endsWith("sender is unknown: 1");
    }

    @Test
    void aBoundKeyOwnsWhatItImports() {
        String agent = newAgent();

        api.newKey("{'scope':'write','agentId':'%s','userId':'ada'}", agent)
                .post("import", CLAUDE)
                .is(200);

        assertThat(api.get("conversations?userId=ada&agentId=" + agent).ids()).containsExactly("c1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'mapping':'none'",
                "'mapping':{'a':{'parent':'b'},'b':{'parent':'a'}}",
                "'chat_messages':[7]",
                "'chat_messages':[{'sender':'human','text':'Hi','created_at':'soon'}]"
            })
    void anUnreadableConversationIsNamedAndTheRestIsStored(String broken) {
        Reply reply = api.post("import", "[{'id':'b1','title':'Odd',%s},\n%s]".formatted(broken, CLAUDE))
                .is(400)
                .saying("Line 1: Conversation 'Odd' (b1)");

        assertThat(reply.json().get("rejected")).hasSize(1);
        assertThat(contents("c1")).hasSize(2);
    }

    @Test
    void aConversationOverTheLimitIsNamedButWhatIsNotReadMayHaveAnySize() {
        String huge = "x".repeat(FileRows.MAX_CHARACTERS + 1);
        String attached = CLAUDE.replace("'text':''", "'attachments':[{'extracted_content':'" + huge + "'}]");

        api.post("import", "[{'chat_messages':[{'text':'%s'}],'name':'Huge'},%s]".formatted(huge, attached))
                .refused(413, "TOO_LARGE")
                .saying("Conversation 'Huge'");

        assertThat(contents("c1")).hasSize(2);
    }

    @Test
    void aMessageTooLongForOneMemoryIsStoredInPieces() {
        String text = "Start" + " ".repeat(Limits.CONTENT_BYTES) + "end \\ud83d";

        api.post("import", flat("c", text)).is(200);

        assertThat(contents("c")).map(String::strip).containsExactly("Start", "end \uFFFD");
    }

    @Test
    void aZipGivesItsExportsAndThoseOfTheZipsInIt() throws IOException {
        byte[] zip = zip(
                "chat.html",
                "<html>",
                "user.json",
                "{'id':'u','email':'ada@example.invalid'}",
                "manifest.json",
                MANIFEST,
                "attached.csv",
                "content\nNot a memory",
                "conversations-000.json",
                "[" + CHATGPT + ",\n{'mapping':{",
                "more/batch.zip",
                zip("conversations.json", "[" + CLAUDE + "]"));

        Reply reply = api.post("import", zip).is(400).saying("conversations-000.json, line");

        assertThat(reply.text("/rejected/0/file")).isEqualTo("conversations-000.json");
        assertThat(reply.json().get("notes").toString()).contains("chat.html, user.json, attached.csv");
        assertThat(api.get("memories?origin=message").each("conversationId")).containsExactly("c1", "c1", "g1", "g1");
    }

    @Test
    void aZipThatIsCutShortSaysSo() throws IOException {
        api.post("import", Arrays.copyOf(zip("conversations.json", CHATGPT), 200))
                .is(400)
                .saying("cut short");
    }

    @Test
    void aFileThatGivesNothingIsAnError() throws IOException {
        api.post("import", MANIFEST).is(400).saying("download the zips");
        api.post("import", zip("manifest.json", MANIFEST)).is(400).saying("download the zips");
        api.post("import", zip("photo.png", new byte[] {-119, 80, 0, 0}))
                .is(400)
                .saying("None of the files");
        api.post("import", zip()).is(400).saying("None of the files");
        for (String file : List.of("[" + flat("c") + "]", "{'results':[]}", "content,tags\n")) {
            api.post("import", file).is(400).saying("nothing to import");
        }
    }

    /** A conversation as Claude's older exports have it, without parents or blocks. */
    private static String flat(String id, String... texts) {
        return "{'uuid':'%s','chat_messages':%s}"
                .formatted(
                        id,
                        IntStream.range(0, texts.length)
                                .mapToObj(i -> "{'uuid':'m%s','sender':'assistant','text':'%s'}".formatted(i, texts[i]))
                                .toList());
    }

    private List<String> contents(String conversation) {
        return api.get("conversations/" + conversation + "/messages").each("content");
    }
}
