package dev.memoir.server.vectorstore;

import static dev.memoir.server.vectorstore.StoreApi.each;
import static dev.memoir.server.vectorstore.StoreApi.refused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class StoreRoutesTest extends HttpTest {

    private final StoreApi stores = StoreApi.in("db", api);

    @Test
    void storesAreListedOldestFirstInPagesOfTen() {
        List<String> names = IntStream.range(0, 12).mapToObj(n -> "Été " + n).toList();
        names.forEach(name -> stores.create(name).has("{'message':'Store created successfully'}"));

        Reply first = stores.get("query").has("{'limit':10,'offset':0,'hasMore':true,'total':12}");
        assertThat(each(first, "/files", "file")).isEqualTo(names.subList(0, 10));
        Reply filtered =
                stores.get("query?offset=1&query=" + Client.encoded("éTÉ 1")).has("{'hasMore':false,'total':3}");
        assertThat(each(filtered, "/files", "displayName")).isEqualTo(names.subList(10, 12));
        stores.get("query?query=.*").has("{'total':0}");
    }

    @Test
    void aListingFollowsTheRecords() {
        stores.create("s").is(200);
        stores.put("s", "a", "One", "[1,0]").is(200);
        stores.put("s", "a", "Again", "[1,0]").is(200);
        stores.put("s", "b", "Two", "[0,1]").is(200);
        Reply full = stores.get("query");
        stores.delete("s/records/a").is(200);
        Reply after = stores.get("query");

        assertThat(full.number("/files/0/itemCount")).isEqualTo(2);
        assertThat(after.number("/files/0/itemCount")).isEqualTo(1);
        assertThat(after.number("/files/0/dimension")).isEqualTo(2);
        assertThat(List.of(
                        after.text("/files/0/createdAt"),
                        full.text("/files/0/updatedAt"),
                        after.text("/files/0/updatedAt")))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "  ",
                "\u00a0",
                "a/b",
                "a\\b",
                "a?",
                "a*",
                "a:b",
                "<a>",
                "a|b",
                "a\"b",
                "a\nb",
                ".hidden",
                "dot.",
                " lead",
                "trail ",
                "create",
                "query",
                "embeddings"
            })
    void aBadNameIsRefused(String name) {
        refused(stores.create(name), 400);
        stores.get("query").has("{'total':0}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"my notes.json", "CON", "100%;#+", "倉庫🙂", "records", "Query"})
    void anyOtherNameWorks(String name) {
        String path = Client.encoded(name);
        stores.create(name).is(200);

        stores.put(path, "a", "Text", "[1]").is(200);

        assertThat(each(stores.get(path), "", "id")).containsExactly("a");
    }

    @Test
    void aNameIsUniqueAndAtMost255Characters() {
        stores.create("🙂".repeat(255)).is(200);

        refused(stores.create("🙂".repeat(255)), 400, "Store already exists");
        refused(stores.create("x".repeat(256)), 400, "255");
    }

    @Test
    void aDeletedStoreLeavesNothingToItsSuccessor() {
        stores.create("s").is(200);
        stores.put("s", "a", "Old", "[1,2,3]").is(200);

        stores.delete("s").has("{'message':'Store deleted successfully','status':200}");

        refused(stores.delete("s"), 404, "Store 's' not found");
        for (Reply reply : List.of(
                stores.get("s"),
                stores.get("s/records"),
                stores.get("s/records?embeddingSearch=old"),
                stores.search("s", "[1,2,3]", 1),
                stores.put("s", "b", "New", "[1,2,3]"),
                stores.delete("s/records/a"))) {
            refused(reply, 404, "Store not found");
        }
        stores.create("s").is(200);
        assertThat(stores.get("s").body()).isEqualTo("[]");
        stores.put("s", "a", "New", "[1,2]").is(200);
        stores.get("s/records?embeddingSearch=old").has("{'total':1}");
    }

    @Test
    void namespacesAndTenantsKeepStoresApart() {
        stores.create("s").is(200);
        stores.put("s", "a", "Mine", "[1]").is(200);

        for (StoreApi other : List.of(StoreApi.in("db2", api), StoreApi.in("db", ROOT.newTenant()))) {
            other.get("query").has("{'total':0}");
            refused(other.get("s"), 404);
            refused(other.delete("s"), 404);
            other.create("s").is(200);
            other.search("s", "[1]", 5).has("{'total':0}");
        }
    }

    @Test
    void thePublishedClientsHeadersMeanTheSame() {
        stores.create("s").is(200);
        String key = api.post("/v1/admin/keys", "{'scope':'read'}").text("/apiKey");

        StoreApi reader = new StoreApi(api.anonymous().with("X-API-Key", key).with("X-Database-Id", "db"));

        reader.get("query").has("{'total':1}");
        refused(reader.create("t"), 403);
        refused(reader.put("s", "a", "No", "[1]"), 403);
        refused(reader.delete("s"), 403);
    }

    @Test
    void aKeyThatIsBoundToAnAgentReachesNoStore() {
        stores.create("s").is(200);
        StoreApi bound = StoreApi.in("db", api.newKey("{'scope':'admin','agentId':'%s'}", newAgent()));

        for (Reply reply : List.of(bound.get("query"), bound.get("s"), bound.create("t"), bound.delete("s"))) {
            refused(reply, 403, "bound to an agent");
        }
    }

    @Test
    void everyErrorHasThisApisShape() {
        refused(new StoreApi(api).get("query"), 401, "database-id-hash");
        refused(StoreApi.in("db", api.anonymous()).get("query"), 401, "Authorization");
        refused(stores.post("create", "{'storeName':"), 400, "JSON");
        refused(stores.post("create", "{}"), 400, "empty");
        refused(stores.post("embeddings", "{}"), 400, "Content is required");
        refused(stores.get("query?limit=1001"), 400, "1000");
        refused(stores.get("s/nothing"), 404);
        refused(stores.post("s", "{}"), 405);
    }
}
