package dev.memoir.server.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.transfer.Tenants;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OffsetsAndEditsTest extends HttpTest {
    private static final String EVENING = "2025-03-03T19:30:00-08:00";
    private static final String IN_UTC = "{'occurredAt':'2025-03-04T03:30:00.000000Z','utcOffset':'-08:00'}";

    private static String context(Client client) {
        return client.recall("{'query':'dinner','maxTokens':200}").text("/context");
    }

    @Test
    void anOffsetGivesAMemoryItsOwnDayAndTheReplyStaysInUtc() {
        api.post("memories", "{'content':'Dinner was ramen','occurredAt':'%s'}", EVENING)
                .has(IN_UTC);
        api.post("memories/batch", "{'memories':[{'content':'Dinner was pie','occurredAt':'2025-03-05T00:30+09:00'}]}")
                .succeeded();

        assertThat(context(api)).isEqualTo("- [2025-03-03] Dinner was ramen\n- [2025-03-05] Dinner was pie");
    }

    @Test
    void aPatchReplacesTheOffsetUnlessItOnlyRepeatsTheReply() {
        String path = "memories/" + api.store("{'content':'Dinner was ramen'}");

        api.patch(path, "{'occurredAt':'%s'}", EVENING).has(IN_UTC);
        api.patch(path, "{'occurredAt':'2025-03-04T03:30:00Z','pinned':true}").has(IN_UTC);
        api.patch(path, "{'occurredAt':'2025-03-09'}").has("{'utcOffset':null}");

        api.get(path + "/history")
                .at("/items/3")
                .has("{'data':{'occurredAt':'2025-03-09T00:00:00.000000Z','utcOffset':null}}");
    }

    @Test
    void aFactHasTheOffsetOfItsLatestMessage() {
        Chats chats = new Chats(api, "ada");

        chats.chat("{'conversationId':'one'}", Chats.user("I live in Porto.", EVENING));
        chats.onlyFact().has(IN_UTC);

        chats.chat("{'conversationId':'two'}", Chats.user("I live in Porto.", "2025-04-01T08:00:00+05:30"));
        chats.onlyFact().has("{'utcOffset':'+05:30'}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "content,occurred at\nDinner,2025-03-03 19:30:00-08:00\n",
                "{'content':'Dinner','occurredAt':'2025-03-03T19:30:00-08:00','utcOffset':'+01:00'}",
                "[{'content':'Dinner','occurredAt':'2025-03-04T03:30:00Z','utcOffset':'-08:00'}]"
            })
    void anImportReadsTheOffset(String file) {
        api.post("import", Client.json(file).getBytes(StandardCharsets.UTF_8)).succeeded();

        api.get("memories").at("/items/0").has(IN_UTC);
    }

    @Test
    void anImportNamesAnOffsetThatIsNone() {
        Reply report = api.post("import", "{'content':'Dinner','utcOffset':'Pacific'}");

        assertThat(report.body()).contains("utcOffset must be an offset from UTC");
        assertThat(api.get("memories").ids()).isEmpty();
    }

    @Test
    void anEditedFactIsStatedAtItsEditUntilItIsGivenATime() {
        Reply stored = api.post("memories", "{'content':'Dinner is at six','occurredAt':'%s'}", EVENING);
        String path = "memories/" + stored.id();

        String edit =
                api.patch(path, "{'content':'Dinner is at seven'}").has(IN_UTC).text("/editedAt");
        api.patch(path, "{'tags':['home'],'tier':'warm','content':'Dinner is at seven'}")
                .succeeded();
        api.delete(path).succeeded();
        assertThat(api.post(path + "/restore", "").text("/editedAt")).isEqualTo(edit);

        assertThat(context(api)).isEqualTo("- [" + edit.substring(0, 10) + "] Dinner is at seven");
        assertThat(api.recall("{'query':'dinner','maxTokens':99,'asOf':'%s'}", stored.text("/updatedAt"))
                        .text("/context"))
                .isEqualTo("- [2025-03-03] Dinner is at six");

        api.patch(path, "{'content':'Dinner is at eight','occurredAt':'2025-06-01'}")
                .has("{'editedAt':null}");
        assertThat(context(api)).isEqualTo("- [2025-06-01] Dinner is at eight");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'type':'episodic'", "'conversationId':'c','speaker':'Ada'", "'role':'user'"})
    void anEditedTurnOrEpisodeKeepsTheTimeOfItsEvent(String fields) {
        String id = api.store("{'content':'Dinner was raman','occurredAt':'%s',%s}", EVENING, Client.json(fields));

        api.patch("memories/" + id, "{'content':'Dinner was ramen'}").has("{'editedAt':null}");

        assertThat(context(api)).startsWith("- [2025-03-03] ");
    }

    @Test
    void offsetsAndEditsSurviveAnExportAndAnImport() {
        api.store("{'content':'Dinner was ramen','occurredAt':'%s'}", EVENING);
        String id = api.store("{'content':'Dinner is at six','occurredAt':'2020-01-01'}");
        api.patch("memories/" + id, "{'content':'Dinner is at seven'}").succeeded();
        Client other = ROOT.newTenant();

        Tenants.copy(api, other).succeeded();

        assertThat(Tenants.items(other, "")).isEqualTo(Tenants.items(api, ""));
        assertThat(context(other))
                .isEqualTo(context(api))
                .startsWith("- [2025-03-03]")
                .doesNotContain("2020");
    }
}
