package dev.memoir.server.runtime.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BodiesTest extends HttpTest {

    private static final String TEXT = "Søren & Zoë = 100% café";
    private static final String BODY = Client.json("{'content':'%s'}", TEXT);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "application/x-www-form-urlencoded",
                "text/plain",
                "multipart/form-data; boundary=x",
                "*/*",
                "nonsense"
            })
    void aBodyIsJsonWhateverItsTypeSays(String type) {
        Client labelled = api.with("Content-Type", type);

        Reply changed = labelled.patch("memories/" + labelled.store("{'content':'a=b&c'}"), BODY);

        assertThat(changed.text("/content")).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkOutranksTheDeclaredCharset(String charset) {
        Reply stored = api.with("Content-Type", "application/json; charset=utf-8")
                .post("memories", ("\uFEFF" + BODY + "\r\n").getBytes(Charset.forName(charset)));

        assertThat(stored.is(201).text("/content")).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ISO-8859-1", "windows-1252", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aDeclaredCharsetIsHonoured(String charset) {
        Reply stored = api.with("Content-Type", "text/plain;Charset=\"" + charset + "\"")
                .post("memories", BODY.getBytes(Charset.forName(charset)));

        assertThat(stored.is(201).text("/content")).isEqualTo(TEXT);
    }

    @Test
    void bytesThatDoNotFitTheCharsetAreRefused() {
        api.post("memories", BODY.getBytes(StandardCharsets.ISO_8859_1))
                .refused(400, "VALIDATION_ERROR")
                .saying("charset");
        api.with("Content-Type", "application/json; charset=klingon")
                .post("memories", BODY)
                .invalid("Content-Type");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                           | ``
            null                                         | ``
            ['content']                                  | ``
            {'content':'a'} {}                           | ``
            {'content':'a'} trailing                     | ``
            {'content':'a                                | content
            {'content':'a','content':'b'}                | content
            {'content':'a','metadata':{'k':1,'k':2}}     | metadata.k
            {'content':'a','metadata':{'k':NaN}}         | metadata.k
            {'content':'\\ud83d'}                        | content
            {'content':'a','tags':['\\udc00']}           | tags[0]
            {'content':'a','metadata':{'k':['\\ud83d']}} | metadata
            {'content':'a','metadata':{'\\ud83d':1}}     | metadata
            {'content':'a','metadata':{'k':1e-10000}}    | metadata
            {'content':7}                                | content
            {'content':null}                             | content
            {'content':'a','confidence':'0.5'}           | confidence
            {'content':'a','confidence':1e400}           | confidence
            {'content':'a','pinned':1}                   | pinned
            {'content':'a','tags':'one'}                 | tags
            {'content':'a','tags':[null]}                | tags[0]
            {'content':'a','type':0}                     | type
            {'content':'a','metadata':'{}'}              | metadata
            {'content':'a','userId':12}                  | userId
            {'content':'a','occurredAt':1700000000}      | occurredAt
            {'content':'a','expiresAt':'2025-02-30'}     | expiresAt
            {'content':'a','version':3}                  | version
            """)
    void aBadBodyNamesItsFieldAndStoresNothing(String body, String field) {
        api.post("memories", body).invalid(field);

        api.get("memories").has("{'total':0}");
    }

    @Test
    void aMisspeltNameGetsASuggestion() {
        api.post("memories/batch", "{'memories':[{'contnet':'a'}]}")
                .invalid("memories[0].contnet")
                .saying("'content'");
        api.recall("{'query':'a','agent_id':'b'}").invalid("agent_id").saying("'agentId'");
        api.get("memories?userid=u").invalid("userid").saying("'userId'");
        api.post("memories?agentId=a", "{'content':'a'}").invalid("agentId");
    }

    @Test
    void badQueryParametersAreRefused() {
        api.get("memories?limit=ten").invalid("limit");
        api.get("memories?limit=99999999999").invalid("limit");
        api.get("memories?userId=a&userId=b").invalid("userId");
        api.get("memories?agentId=").invalid("agentId");
        api.get("memories?tier=hot,tepid").invalid("tier");
        api.get("memories?from=yesterday").invalid("from");
        api.recall("{'query':'a','limit':2.5}").invalid("limit");
    }

    @Test
    void metadataComesBackAsItWasSent() {
        String metadata = Client.json("""
                {'z':12345678901234567890,'a':1.0,'huge':1e400,'tiny':1E-9999,'zero':-0,'$a.b':[null,'🙂\\n',{}],'':true}""");

        Reply stored = api.post("memories", "{'content':'Numbers','metadata':%s}", metadata)
                .is(201);

        assertThat(stored.body()).contains(metadata);
        assertThat(api.get(stored.header("Location")).body()).contains(metadata);
        assertThat(api.recall("{'query':'Numbers','metadata':{'z':12345678901234567890}}")
                        .body())
                .contains(metadata);
        api.recall("{'query':'Numbers','metadata':{'z':12345678901234567891}}").has("{'total':0}");
    }
}
