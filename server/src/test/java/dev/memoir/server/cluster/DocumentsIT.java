package dev.memoir.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.OwnStores;
import dev.memoir.server.testing.Rebuilds;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bson.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What an operator finds in MongoDB. */
class DocumentsIT {

    private static final Pattern QUERY = Pattern.compile("(?m)^db\\.(\\w+)\\.(find|aggregate)\\((.*)\\)$");

    @AutoClose
    private static OwnServer server;

    @AutoClose
    private static MongoClient mongo;

    private static MongoDatabase database;
    private static Client root;

    private final Client api = root.newTenant();

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        assumeTrue(OwnStores.named(), "MEMOIR_TEST_POSTGRES_URL and MEMOIR_TEST_MONGODB_URI are not both set");
        OwnStores stores = OwnStores.onNamedServers();
        server = new OwnServer(Optional.of(stores));
        root = server.start(Map.of());
        mongo = MongoClients.create(stores.mongodb());
        database = mongo.getDatabase(stores.name());
    }

    @Test
    void theQueriesInTheDocsAnswerBeforeAndAfterARebuild() throws IOException {
        root.post("agents", "{'id':'support','name':'Support'}").is(201);
        String moved = root.store("{'agentId':'support','userId':'ada','content':'Lives in Berlin'}");
        root.patch("memories/" + moved, "{'content':'Lives in Madrid'}").is(200);
        root.store("""
                {'userId':'bo','content':'Pays yearly','tags':['billing'],'metadata':{'plan':'pro'},
                 'occurredAt':'2026-03-02T09:00:00Z'}""");
        root.put("/agents/support/memory/theme", "{'value':'dark'}").is(200);
        List<MatchResult> queries = QUERY.matcher(Files.readString(Path.of("..", "docs", "cluster.md")))
                .results()
                .toList();
        Runnable check = () -> assertThat(queries)
                .map(DocumentsIT::answerTo)
                .satisfiesExactly(
                        all -> assertThat(valuesOf("content", all)).containsOnly("Lives in Berlin", "Lives in Madrid"),
                        current -> assertThat(valuesOf("content", current)).containsExactly("Lives in Madrid"),
                        byTime -> assertThat(valuesOf("content", byTime)).containsExactly("Pays yearly"),
                        byMetadata ->
                                assertThat(valuesOf("content", byMetadata)).containsExactly("Pays yearly"),
                        perUser -> assertThat(perUser).contains(new Document("_id", "ada").append("memories", 1)),
                        entries -> assertThat(valuesOf("value.text", entries)).containsExactly("\"dark\""),
                        events -> assertThat(valuesOf("actor", events)).containsExactly("key_root"));
        eventually(check);

        new Rebuilds(root).run();
        server.awaitOnlyGeneration(generation());

        eventually(check);
    }

    @Test
    void eachKindHasItsCollectionAndErasureReachesThemAll() {
        Chats chats = new Chats(api, "zed_secret");
        String awkward = "{\"$where\":\"1\",\"a.b\":{\"$gt\":1e400},\"n\":12345678901234567890.10}";
        String id = api.store("{'userId':'zed_secret','content':'A secret','metadata':%s}", awkward);
        assertThat(api.get("memories/" + id).body()).contains(awkward);
        chats.say("I grow secret tomatoes.");
        api.put("/agents/gardener/memory/k", "{'value':1}").is(200);
        api.with("database-id-hash", "db")
                .post("/api/memory/create", "{'storeName':'notes'}")
                .succeeded();
        String collection = api.post("collections", "{'name':'Notes'}").id();
        chats.ended("compaction-jobs/"
                + api.post("collections/" + collection + "/compact", "").text("/jobId"));
        api.delete("collections/" + collection).is(200);
        assertThat(everything()).anyMatch(json -> json.contains("zed_secret"));

        chats.erase("{'userId':'zed_secret'}");

        assertThat(everything()).noneMatch(json -> json.contains("secret"));
        assertThat(collection("other").countDocuments(Filters.exists("tenant"))).isZero();
        assertThat(List.of("entries", "agents", "collections", "vector_stores", "compaction_jobs", "erasures"))
                .allSatisfy(kind -> assertThat(collection(kind).countDocuments(Filters.exists("tenant")))
                        .isPositive());
        assertThat(database.listCollectionNames())
                .filteredOn(name -> !name.startsWith("system."))
                .as("Collections with a body that its named fields do not give back")
                .noneMatch(name -> database.getCollection(name).countDocuments(Filters.exists("_memoir.body")) > 0);
    }

    @Test
    void aDroppedCollectionIsFilledAgainAndNoAnswerIsIncompleteMeanwhile() {
        api.post("memories/batch", "{'memories':%s}", Client.arrayOf(100, "{'content':'A crate'}"))
                .is(201);

        collection("memories").drop();

        Reply first = await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(ServerProcess.PATIENCE)
                .until(() -> api.get("memories"), reply -> reply.status() != 503);
        first.has("{'total':100}");
        assertThat(collection("memories").listIndexes().map(index -> index.getString("name")))
                .contains("by_term");
    }

    private static List<Document> answerTo(MatchResult query) {
        MongoCollection<Document> collection = database.getCollection(query.group(1));
        Document call = Document.parse("{argument: " + query.group(3) + "}");
        return query.group(2).equals("find")
                ? collection.find(call.get("argument", Document.class)).into(new ArrayList<>())
                : collection.aggregate(call.getList("argument", Document.class)).into(new ArrayList<>());
    }

    private static Stream<Object> valuesOf(String field, List<Document> documents) {
        return documents.stream().map(document -> document.getEmbedded(List.of(field.split("\\.")), Object.class));
    }

    private static List<String> everything() {
        List<String> documents = new ArrayList<>();
        for (String name : database.listCollectionNames()) {
            database.getCollection(name).find().map(Document::toJson).into(documents);
        }
        return documents;
    }

    private static MongoCollection<Document> collection(String kind) {
        return database.getCollection(kind + "_" + generation());
    }

    private static String generation() {
        return new Rebuilds(root).names().get(0).replace("views-", "");
    }

    private static void eventually(Runnable check) {
        await().atMost(ServerProcess.PATIENCE).untilAsserted(check::run);
    }
}
