package dev.memoir.server.runtime.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.value.Limits;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each limit is met exactly, and then passed by one. */
@Tag("slow")
class LimitsTest extends HttpTest {

    @Test
    void contentIsMeasuredInBytes() {
        String full = "é".repeat(Limits.CONTENT_BYTES / 2);

        api.post("memories", "{'content':'%s'}", full).is(201);
        api.post("memories", "{'content':'%s!'}", full).tooLarge("content").saying("256 KB");
        api.post("memories", "{'content':'%s'}", "x".repeat(20_000_000))
                .tooLarge("content")
                .saying("256 KB");
    }

    @Test
    void aFullQueryAndAFullFilterFitInTheRequestLine() {
        String metadata = Client.json("{'k':'%s'}", "é".repeat((Limits.METADATA_BYTES - 8) / 2));
        String words = "é ".repeat(Limits.QUERY_BYTES / 3) + "é";
        String id = api.store("{'content':'é','metadata':%s}", metadata);

        assertThat(api.get("memories/search?q=" + Client.encoded(words) + "&metadata=" + Client.encoded(metadata))
                        .ids())
                .containsExactly(id);
        assertThat(api.recall("{'query':'%s'}", words).ids()).containsExactly(id);
        api.get("memories/search?q=x" + Client.encoded(words)).tooLarge("q");
        api.recall("{'query':'x%s'}", words).tooLarge("query");
        api.post("memories", "{'content':'a','metadata':%s}", metadata.replace("k", "kk"))
                .tooLarge("metadata");
    }

    @Test
    void aQueryOfManyDistinctWordsIsAnswered() {
        String words = IntStream.range(0, 2000)
                .mapToObj(n -> Integer.toString(n + 1300, 36))
                .collect(Collectors.joining(" "));
        String id = api.store("{'content':'%s'}", words);

        assertThat(api.get("memories/search?q=" + Client.encoded(words)).ids()).containsExactly(id);
        assertThat(api.recall("{'query':'%s'}", words).ids()).containsExactly(id);
    }

    @Test
    void listsInABodyAreCounted() {
        api.post("memories", "{'content':'a','tags':%s}", Client.arrayOf(64, "'t'"))
                .is(201);
        api.post("memories", "{'content':'a','tags':%s}", Client.arrayOf(65, "'t'"))
                .invalid("tags")
                .saying("64");
        api.post("memories/batch", "{'memories':%s}", Client.arrayOf(100, "{'content':'a'}"))
                .is(201);
        api.post("memories/batch", "{'memories':%s}", Client.arrayOf(101, "{'content':'a'}"))
                .invalid("memories");
        api.post("memories/delete-many", "{'memoryIds':%s}", Client.arrayOf(1000, "'mem_x'"))
                .is(200);
        api.post("memories/delete-many", "{'memoryIds':%s}", Client.arrayOf(1001, "'mem_x'"))
                .invalid("memoryIds");
    }

    @Test
    void pagesAreNeverClampedInSilence() {
        api.get("memories?limit=1000").is(200);
        api.get("memories?limit=1001").invalid("limit");
        api.get("agents?limit=0").invalid("limit");
        api.get("collections?offset=-1").invalid("offset");
        api.recall("{'query':'a','limit':200}").is(200);
        api.recall("{'query':'a','limit':201}").invalid("limit");
    }

    @Test
    void aBodyNestsSixtyFourLevels() {
        IntFunction<String> nested =
                levels -> "{'content':'a','metadata':" + "{'k':".repeat(levels - 1) + "1" + "}".repeat(levels);

        api.post("memories", nested.apply(64)).is(201);
        api.post("memories", nested.apply(65)).refused(400, "VALIDATION_ERROR").saying("64");
    }

    @Test
    void aBodyIsHeldToItsLimitWithOrWithoutALength() {
        byte[] full = padded(Limits.BODY_BYTES);
        byte[] over = padded(Limits.BODY_BYTES + 1);

        api.post("memories", full).is(201);
        api.post("memories", over).tooLarge("").saying("32 MB");
        api.send("POST", "memories", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(over)))
                .tooLarge("");
        api.send("POST", "memories", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(full)))
                .is(201);
    }

    @Test
    void aClientThatAsksFirstIsRefusedBeforeItSends() throws IOException {
        api.raw("POST /v1/memory/memories", "Content-Length: 5000000000", "Expect: 100-continue")
                .tooLarge("");
    }

    private static byte[] padded(int size) {
        String json = Client.json("{'content':'Padded'}");
        return (json + " ".repeat(size - json.length())).getBytes(StandardCharsets.UTF_8);
    }
}
