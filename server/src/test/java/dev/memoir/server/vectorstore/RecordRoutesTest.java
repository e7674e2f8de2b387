package dev.memoir.server.vectorstore;

import static dev.memoir.server.vectorstore.StoreApi.each;
import static dev.memoir.server.vectorstore.StoreApi.ids;
import static dev.memoir.server.vectorstore.StoreApi.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.value.Limits;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class RecordRoutesTest extends HttpTest {

    private final StoreApi stores = StoreApi.in("db", api);

    @BeforeEach
    void createAStore() {
        stores.create("s").is(200);
    }

    @Test
    void aRecordComesBackAsItWasSentAndCanBeSentAgain() {
        String fields = Client.json("""
                'id':'a/b','content':'Hi','embedding':[0.12345678901234567890,1E-320,1e300,-0,5,6,7,8.0,9],\
                'metadata':{'n':12345678901234567890}""");
        stores.post("s/records", "{%s}", fields).has("{'success':true}");

        String whole = stores.get("s").body();
        assertThat(whole).startsWith("[{" + fields + ",\"createdAt\"");
        assertThat(stores.get("s/records").body())
                .contains("\"embeddingPreview\":[0.12345678901234567890,1E-320,1e300,-0,5,6,7,8.0]");
        stores.post("s/records", "%s", whole.substring(1, whole.length() - 1)).is(200);
        stores.delete("s/records/a%2Fb").has("{'message':'Record deleted successfully'}");
    }

    @Test
    void aRepeatedIdReplacesTheRecordInItsPlace() {
        stores.put("s", "a", "Glaciers are melting", "[1,0]").is(200);
        stores.put("s", "b", "Sea levels rise", "[1,1]").is(200);

        stores.put("s", "a", "A recipe for soup", "[0,1]").is(200);

        assertThat(each(stores.get("s"), "", "content")).containsExactly("A recipe for soup", "Sea levels rise");
        assertThat(ids(stores.search("s", "[1,0]", 2))).containsExactly("b", "a");
        assertThat(ids(stores.get("s/records?embeddingSearch=glaciers&topK=2"))).containsExactly("b", "a");
    }

    @Test
    void aDeletedRecordIsGoneFromEveryRead() {
        stores.put("s", "a", "Doomed", "[1,0]").is(200);

        stores.delete("s/records/a").is(200);

        refused(stores.delete("s/records/a"), 404, "Record not found");
        assertThat(stores.get("s").body()).isEqualTo("[]");
        for (Reply reply : List.of(
                stores.get("s/records"),
                stores.search("s", "[1,0]", 1),
                stores.get("s/records?embeddingSearch=doomed"))) {
            reply.has("{'rows':[],'total':0}");
        }
        stores.put("s", "a", "Back", "[0,1]").is(200);
    }

    @Test
    void aStoreOfSeveralBatchesIsReadWholeAndInPages() {
        StoreApi hurried = new StoreApi(stores.client().with("Prefer", "respond-async"));
        List<String> ids = IntStream.range(0, 201).mapToObj(n -> "r" + n).toList();
        ids.forEach(id -> hurried.put("s", id, "Same", "[1,2]").is(200));
        await().atMost(ServerProcess.PATIENCE)
                .until(() -> stores.get("s/records").number("/total") == 201);

        assertThat(each(stores.get("s"), "", "id")).isEqualTo(ids);
        assertThat(ids(stores.get("s/records"))).isEqualTo(ids.subList(0, 10));
        assertThat(ids(stores.get("s/records?offset=195&limit=50"))).isEqualTo(ids.subList(195, 201));
        await().untilAsserted(
                        () -> stores.post("s/search", "{'embedding':[2,1]}").has("{'total':5}"));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 384, 385, 1536, 3072, 4096})
    void aSearchGivesThePlainCosineAtAnyDimension(int dimension) {
        stores.put("s", "opposite", "x", vector(dimension, -1, 0)).is(200);
        stores.put("s", "near", "x", vector(dimension, 3, 4)).is(200);
        stores.put("s", "same", "x", vector(dimension, 1e-200, 0)).is(200);

        Reply found = stores.search("s", vector(dimension, 7, 0), 5).has("{'total':3}");

        assertThat(ids(found)).containsExactly("same", "near", "opposite");
        assertThat(each(found, "/rows", "similarity").stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {1, 0.6, -1}, within(1e-5));
    }

    @Test
    void aTextSearchUsesTheServersOwnEmbeddings() {
        JsonNode ofPie =
                stores.post("embeddings", "{'content':'Bake the pie'}").json().get("embedding");
        JsonNode ofSea = stores.post("embeddings", "{'content':'Sea levels rise'}")
                .json()
                .get("embedding");
        stores.put("s", "sea", "Sea levels rise", ofPie).is(200);
        stores.put("s", "pie", "Bake the pie", ofSea).is(200);

        Reply found = stores.get("s/records?embeddingSearch=Sea+levels+rise&topK=1")
                .has("{'total':1,'vectorSearchQuery':'Sea levels rise'}");

        assertThat(ids(found)).containsExactly("sea");
        assertThat(found.json().at("/rows/0/similarity").doubleValue()).isCloseTo(1, within(1e-4));
        assertThat(ids(stores.search("s", ofSea, 1))).containsExactly("pie");
        api.recall("{'query':'Sea levels rise'}").has("{'total':0}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            []          | empty
            [0,-0.0]    | zeros
            [1,1e999]   | finite
            [1,NaN]     | JSON
            [1,'2']     | numbers
            [1,null]    | numbers
            [[1,2]]     | numbers
            '[1,2]'     | numbers
            {'0':1}     | numbers
            """)
    void aBadVectorIsRefusedAndFixesNoDimension(String vector, String why) {
        refused(stores.put("s", "a", "Text", Client.json(vector)), 400, why);
        refused(stores.search("s", Client.json(vector), 1), 400, why);

        stores.put("s", "a", "Text", "[1,2,3]").is(200);
    }

    @Test
    void anotherDimensionIsRefusedWithBothNumbers() {
        refused(stores.put("s", "a", "Text", vector(4097, 1, 1)), 400, "4097", "4096");
        stores.put("s", "a", "Kept", vector(1536, 1, 1)).is(200);

        refused(stores.put("s", "a", "Lost", vector(384, 1, 1)), 400, "384", "1536");
        refused(stores.put("s", "b", "Lost", vector(384, 1, 1)), 400, "384", "1536");
        refused(stores.search("s", vector(384, 1, 1), 1), 400, "384", "1536");

        assertThat(each(stores.get("s/records").has("{'total':1}"), "/rows", "content"))
                .containsExactly("Kept");
    }

    @Test
    void anIncompleteRequestIsRefused() {
        for (String body :
                List.of("{'content':'c','embedding':[1]}", "{'id':'a','embedding':[1]}", "{'id':'a','content':'c'}")) {
            refused(stores.post("s/records", body), 400, "Missing required fields");
        }
        refused(stores.post("s/records", "{'id':'a','content':'c','embedding':[1],'metadata':[]}"), 400, "metadata");
        refused(stores.put("s", "a", "x".repeat(Limits.CONTENT_BYTES + 1), "[1]"), 400, "256 KB");
        refused(stores.search("s", "[1]", 0), 400, "topK");
    }

    /** Zeros, but for the first number and the last. */
    private static String vector(int dimension, double first, double last) {
        double[] numbers = new double[dimension];
        numbers[0] = first;
        numbers[dimension - 1] = last;
        return Arrays.toString(numbers);
    }
}
