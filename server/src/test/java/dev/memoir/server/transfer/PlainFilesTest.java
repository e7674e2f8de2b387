package dev.memoir.server.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainFilesTest extends HttpTest {
    private static final String TABLE =
            "Content;Tags;confidence;pinned;user_id\r\n\"Café; \"\"Zoë\"\"\";a, b;0,5;TRUE;007\r\n\r\n;;;;\r\nTea;;;;\r\n";
    private static final String ONE =
            "{\"content\":\"Café; \\\"Zoë\\\"\",\"tags\":[\"a\",\"b\"],\"confidence\":0.5,\"pinned\":true,\"userId\":\"007\"}";
    private static final String TWO = "{\"content\":\"Tea\"}";

    static Stream<Arguments> files() {
        return Stream.of(
                        ONE + "\r\n\r\n" + TWO,
                        "[" + ONE + ",\n" + TWO + "]\n",
                        "{\n" + ONE.substring(1) + "\n{\n" + TWO.substring(1),
                        TABLE,
                        "My \"notes, 2025\r\n\r\n" + TABLE,
                        "content,tags,confidence,pinned,userId\n\"Café; \"\"Zoë\"\"\",\"[\"\"a\"\",\"\"b\"\"]\",0.5,yes,007\nTea,,,,")
                .flatMap(text -> Stream.of(
                        Arguments.of(text, "UTF-8"),
                        Arguments.of("\uFEFF" + text, "UTF-8"),
                        Arguments.of("\uFEFF" + text, "UTF-16LE")));
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyFormGivesTheSameMemories(String text, Charset charset) {
        api.post("import", text.getBytes(charset)).is(200);

        List<String> ids = api.get("memories").ids();
        assertThat(ids).hasSize(2);
        api.get("memories/" + ids.get(0)).has("{'content':'Tea','metadata':{}}");
        Reply first = api.get("memories/" + ids.get(1))
                .has("{'tags':['a','b'],'confidence':0.5,'pinned':true,'userId':'007'}");
        assertThat(first.text("/content")).isEqualTo("Café; \"Zoë\"");
    }

    @Test
    void aBlankDefaultIsRefusedByName() {
        api.post("import?agentId=", "{'content':'One'}").is(400).saying("agentId must not be blank");
    }

    @Test
    void eachBadLineIsNamedAndTheOthersAreStored() {
        Reply reply = api.post("import", """
                {'content':'One'}

                {'content':'Nobody has it','agentId':'ghost'}
                {'content':'Two'}
                {'content':
                {'contnet':'Misspelt'}
                {'content':'Three'}
                """).notFound().saying("Line 3");

        assertThat(reply.json().get("rejected").findValuesAsString("line")).containsExactly("3", "5", "6");
        assertThat(reply.text("/rejected/2/message")).contains("Did you mean 'content'");
        assertThat(reply.number("/stored/memories")).isEqualTo(3);
        assertThat(contents()).containsExactly("Three", "Two", "One");
    }

    @Test
    void aRowIsNamedByTheLineWhereItBegins() {
        Reply reply = api.post(
                        "import",
                        "Title\ncontent,occurredAt\n'Two\nlines',2024-01-02\nVague,01/02/2024\nA, comma,2024-01-02\n'Open,\nLost,")
                .is(400);

        assertThat(reply.json().get("rejected").findValuesAsString("line")).containsExactly("5", "6");
        assertThat(reply.number("/stopped/line")).isEqualTo(7);
        assertThat(contents()).containsExactly("Two\nlines");
    }

    @Test
    void anUnknownColumnGoesIntoMetadataAndTheReplySaysSo() {
        Reply reply = api.post("import", "content,Source,metadata\nTea,chat,'{''n'':1.50}'")
                .is(200);

        assertThat(reply.text("/notes/0")).contains("Source");
        assertThat(api.get("memories").body()).contains("{\"Source\":\"chat\",\"n\":1.50}");
    }

    @Test
    void aLegacyCodePageIsNotGuessed() {
        byte[] file = "content\nTea\nCafé\n".getBytes(StandardCharsets.ISO_8859_1);

        api.post("import", file).is(400).saying("Line 3").saying("charset");
        api.with("Content-Type", "text/csv; charset=windows-1252")
                .post("import", file)
                .is(200);

        assertThat(contents()).contains("Café");
    }

    @Test
    void anArrayThatBreaksOffKeepsWhatCameBefore() {
        Reply reply =
                api.post("import", "[{'content':'One'},\n7,\n{'content':'Tw").is(400);

        assertThat(reply.number("/rejected/0/item")).isEqualTo(2);
        assertThat(reply.number("/stopped/line")).isEqualTo(3);
        assertThat(contents()).containsExactly("One");
    }

    @Test
    void onlyMemoriesWithoutIdsAreStoredTwice() {
        String file = "id,content\nk1,Known\nk1,Same id\n,Nameless";

        api.post("import", file).is(200);
        api.post("import", file).is(200);

        assertThat(contents()).containsExactly("Nameless", "Nameless", "Known");
    }

    @Test
    void anIdempotencyKeyLetsAMendedFileAddOnlyWhatWasMissing() {
        Client retrying = api.with("Idempotency-Key", "notes.csv");

        retrying.post("import", "content,type\nOk,\nOk,\nOdd,funny").is(400);
        retrying.post("import", "content,type\nOk,\nOk,\nOdd,episodic").is(200);

        assertThat(contents()).containsExactly("Odd", "Ok", "Ok");
    }

    @Test
    void theQueryStringGivesDefaults() {
        String agent = newAgent();

        api.post("import?userId=u1&agentId=" + agent, "{'content':'One'}").is(200);

        assertThat(api.get("memories?userId=u1&agentId=" + agent).ids()).hasSize(1);
    }

    @Test
    void anImportStopsAfterAThousandBadLines() {
        Reply reply =
                api.post("import", "{}\n".repeat(1001) + "{'content':'Late'}").is(400);

        assertThat(reply.json().get("rejected")).hasSize(1000);
        assertThat(reply.number("/stopped/line")).isEqualTo(1001);
        assertThat(contents()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n\n", "name,age\nAda,36", "content,Content\na,b"})
    void aFileOfNoKnownFormIsRefused(String file) {
        api.post("import", file).refused(400, "VALIDATION_ERROR");
    }

    private List<String> contents() {
        return api.get("memories").json().get("items").findValuesAsString("content");
    }
}
