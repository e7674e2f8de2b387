package dev.memoir.query.adapter.mongo;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.MongoClientSettings;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Validity;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.bson.codecs.Codec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

@SuppressWarnings("JavaUtilDate") // The driver's type for a BSON date.
class RowDocumentsTest {

    private static final Codec<Document> BSON =
            MongoClientSettings.getDefaultCodecRegistry().get(Document.class);
    private static final Instant START = Instant.parse("2026-03-01T10:30:00Z");
    private static final IndexedFields OPEN = Validity.from("tenant_a", START).build();

    /** Encodes the row as the driver does, and checks that it comes back whole. */
    private static Document stored(IndexedFields fields, String body) {
        Row row = new Row("mem_1/1", fields, body);
        Document document = new RawBsonDocument(RowDocuments.of(row), BSON).decode(BSON);
        assertThat(RowDocuments.row(document)).isEqualTo(row);
        return document;
    }

    private static String withMetadata(String text) {
        return JsonMapper.shared().writeValueAsString(Map.of("memory", Map.of("metadata", Map.of("text", text))));
    }

    private static Stream<String> namesIn(Object value) {
        if (value instanceof Document document) {
            return Stream.concat(
                    document.keySet().stream(), document.values().stream().flatMap(RowDocumentsTest::namesIn));
        }
        return value instanceof List<?> items ? items.stream().flatMap(RowDocumentsTest::namesIn) : Stream.empty();
    }

    @Test
    void aMemoryHasNamedFieldsOfBsonsOwnTypesAndNoSecondCopy() {
        Document document = stored(OPEN, """
                {"memory":{"userId":"ada","confidence":0.5,"pinned":true,"tags":["a"],"version":3000000000,\
                "expiresAt":null,"createdAt":[1,2003004],"occurredAt":[-1,999999999]},"stream":"mem_1"}""");

        assertThat(document)
                .containsEntry("userId", "ada")
                .containsEntry("confidence", 0.5)
                .containsEntry("pinned", true)
                .containsEntry("tags", List.of("a"))
                .containsEntry("version", 3_000_000_000L)
                .containsEntry("createdAt", new Date(1002))
                .containsEntry("occurredAt", new Date(-1))
                .containsEntry("refs", new Document("stream", "mem_1"))
                .containsEntry("current", true)
                .containsEntry("validFrom", Date.from(START));
        assertThat(document.get("_memoir", Document.class)).doesNotContainKey("body");
    }

    @Test
    void aPastVersionSaysWhenItEnded() {
        assertThat(stored(Validity.until(START.plusSeconds(1)).apply(OPEN), "{}"))
                .containsEntry("current", false)
                .containsEntry("validUntil", Date.from(START.plusSeconds(1)));
    }

    @Test
    void thePlainValuesOfMetadataArePairs() {
        Document document = stored(OPEN, withMetadata("{\"$where\":\"$x\",\"a.b\":[1,true],\"inner\":{\"n\":1}}"));

        assertThat(document.getEmbedded(List.of("metadata", "pairs"), Object.class))
                .isEqualTo(List.of(
                        new Document("key", "$where").append("value", "$x"),
                        new Document("key", "a.b").append("value", 1),
                        new Document("key", "a.b").append("value", true)));
    }

    static Stream<String> awkwardJson() {
        return Stream.of(
                "{\"$where\":\"sleep(1)\",\"a.b\":{\"$set\":1},\"\":0}",
                "{\"\\u0000\":\"\\u0000\"}",
                "{\"n\":12345678901234567890123,\"e\":1e999,\"z\":1.10,\"long\":" + "9".repeat(2000) + "}",
                "{\"a\":".repeat(200) + "1" + "}".repeat(200),
                "{\"a\":".repeat(2000) + "1" + "}".repeat(2000),
                "{\"\\ud800\":\"\\udc00\"}",
                "{\"a\":\"\ud800 \udc00\"}",
                "{\"_id\":1,\"tenant\":\"other\",\"current\":0,\"refs\":{},\"createdAt\":[9223372036854775807,1]}");
    }

    @ParameterizedTest
    @MethodSource("awkwardJson")
    void noKeyOfAUserBecomesTheNameOfAField(String metadata) {
        Document usual = stored(OPEN, withMetadata("{\"plan\":\"pro\"}"));

        assertThat(namesIn(stored(OPEN, withMetadata(metadata))))
                .isSubsetOf(Stream.concat(namesIn(usual), Stream.of("body")).toList());
    }

    @ParameterizedTest
    @MethodSource("awkwardJson")
    void aBodyThatNamedFieldsCannotHoldIsKeptBesideThem(String body) {
        Document document = stored(OPEN, body);

        assertThat(document).containsEntry("_id", "mem_1/1").containsEntry("tenant", "tenant_a");
        assertThat(namesIn(document)).allMatch(name -> name.matches("\\w+"));
    }

    @Property(seed = "7", tries = 300)
    void anyTextComesBack(@ForAll char[] characters) {
        String text = new String(characters);
        stored(OPEN, text);
        stored(OPEN, withMetadata(JsonMapper.shared().writeValueAsString(Map.of(text, text))));
    }
}
