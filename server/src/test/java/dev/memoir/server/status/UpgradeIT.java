package dev.memoir.server.status;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnStores;
import dev.memoir.server.testing.Rebuilds;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.bson.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Upgrades from the jar of the last release, whose read stores must answer until the new ones are full. */
class UpgradeIT {

    private static final String RELEASED_JAR = System.getenv("MEMOIR_TEST_RELEASED_JAR");

    private static final List<String> NEW_READS = List.of(
            "users",
            "conversations",
            "memories?pinned=true",
            "memories?speaker=user",
            "memories?origin=stored",
            "events?userId=ada",
            "export?userId=ada");

    @TempDir
    private Path folder;

    @AutoClose
    private final CountingProvider provider = new CountingProvider();

    private final Map<String, String> settings = new HashMap<>(provider.settings(64));

    UpgradeIT() throws IOException {}

    @BeforeAll
    static void needsTheRelease() {
        assumeTrue(RELEASED_JAR != null, "MEMOIR_TEST_RELEASED_JAR is not set");
    }

    @Test
    void anEmbeddedServerAnswersFromItsOldStores() throws IOException {
        ReleasedData data;
        Map<String, JsonNode> before;
        String otherTenant;
        try (ServerProcess released = released("node")) {
            data = new ReleasedData(released.client());
            before = data.read(released.client());
            Client other = released.client().newTenant();
            otherTenant = other.key();
            // A rebuild waits only while the new index lacks more vectors than the old, which is about to lack one.
            ReleasedData.storeTurn(other);
            provider.refused = text -> text.equals("Still without vectors");
            other.store("{'content':'Still without vectors'}");
            released.stop();
        }
        try (ServerProcess upgraded = upgraded("node")) {
            assertSameAnswers(before, data.read(upgraded.client()));
            Client other = Client.of(upgraded.address(), otherTenant);
            await().atMost(ServerProcess.PATIENCE)
                    .untilAsserted(() -> assertThat(other.recall("{'query':'Still without vectors','threshold':0.99}")
                                    .ids())
                            .hasSize(1));
            finishUpgrade(
                    data, upgraded.client(), text -> anyFileHolds(folder.resolve("node/data/read/views-1"), text));
        }
    }

    @Test
    void anErasureThatTheReleaseLeftOpenIsCompleted() throws Exception {
        String receipt;
        try (ServerProcess released = released("node")) {
            String memory = released.client().store("{'content':'Passport QZ4471'}");
            try (Connection log =
                            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("node/data/log/memoir.db"));
                    Statement sql = log.createStatement()) {
                sql.execute(
                        "CREATE TRIGGER hold AFTER INSERT ON deadline WHEN NEW.name = 'erase' BEGIN UPDATE deadline SET due_at = 2 * due_at WHERE id = NEW.id; END");
                receipt = released.client()
                        .post("erasures", "{'memoryIds':['%s']}", memory)
                        .is(202)
                        .header("Location");
                await().atMost(ServerProcess.PATIENCE).until(() -> {
                    try (ResultSet step = sql.executeQuery("SELECT 1 FROM deadline WHERE name = 'erase'")) {
                        return step.next();
                    }
                });
                released.stop();
                sql.execute("DROP TRIGGER hold");
                sql.execute("UPDATE deadline SET due_at = 0 WHERE name = 'erase'");
            }
        }

        try (ServerProcess upgraded = upgraded("node")) {
            await().atMost(ServerProcess.PATIENCE)
                    .untilAsserted(
                            () -> upgraded.client().get(receipt).has("{'status':'completed','memoriesErased':1}"));
        }
    }

    @Test
    void aClusterAnswersThroughoutWhileItsNodesAreReplacedOneByOne() throws IOException {
        assumeTrue(OwnStores.named(), "MEMOIR_TEST_POSTGRES_URL and MEMOIR_TEST_MONGODB_URI are not both set");
        try (OwnStores stores = OwnStores.onNamedServers();
                MongoClient mongo = MongoClients.create(stores.mongodb())) {
            settings.putAll(stores.settings());
            try (ServerProcess first = released("first")) {
                ReleasedData data = new ReleasedData(first.client());
                Map<String, JsonNode> before = data.read(first.client());
                try (ServerProcess second = released("second")) {
                    second.client().get("memories").is(200);
                    first.stop();
                    try (ServerProcess upgraded = upgraded("first")) {
                        assertThat(data.read(second.client())).isEqualTo(before);
                        assertSameAnswers(before, data.read(upgraded.client()));
                        assertEachReadsWhatTheOtherWrites(upgraded.client(), second.client());
                        second.stop();

                        MongoCollection<Document> oldViews =
                                mongo.getDatabase(stores.name()).getCollection("views-1");
                        finishUpgrade(
                                data,
                                upgraded.client(),
                                text -> oldViews.countDocuments(Filters.regex("body", text)) > 0);
                    }
                }
            }
        }
    }

    private static void assertEachReadsWhatTheOtherWrites(Client one, Client other) {
        for (List<Client> pair : List.of(List.of(one, other), List.of(other, one))) {
            String id = pair.get(0).store("{'content':'Written while two versions ran'}");
            await().atMost(ServerProcess.PATIENCE)
                    .untilAsserted(() -> pair.get(1).get("memories/" + id).is(200));
        }
    }

    private void finishUpgrade(ReleasedData data, Client api, Predicate<String> oldViewsHold) {
        Rebuilds operator = new Rebuilds(api);
        ReleasedData.assertRecalls(api);
        NEW_READS.forEach(path -> api.get(path).refused(503, "UNAVAILABLE").saying("upgrade"));
        api.post("context", "{'userId':'ada'}").refused(503, "UNAVAILABLE").saying("upgrade");
        assertThat(oldViewsHold).accepts("bo_the_keeper");
        writeAndReadBack(data, api);
        assertThat(oldViewsHold).accepts("Ada lives").rejects("bo_the_keeper");
        Map<String, JsonNode> fromTheOldStores = data.read(api);
        assertThat(operator.names()).containsExactly("views-1", "index-1", "views-2", "index-2");

        provider.refused = text -> false;

        // Any reply that is refused or differs, before or after the switch, fails the test at once.
        await().atMost(ServerProcess.PATIENCE)
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread()
                .until(() -> {
                    data.read(api)
                            .forEach((path, reply) -> assertThat(reply).as(path).isEqualTo(fromTheOldStores.get(path)));
                    ReleasedData.assertRecalls(api);
                    return !oldViewsHold.test("Ada lives");
                });
        assertThat(operator.names()).containsExactly("views-2", "index-2");
        NEW_READS.forEach(path -> api.get(path).is(200));
        operator.assertConsistent();
        assertThat(provider.embedded)
                .as("Texts whose cached vectors were not used")
                .doesNotContain("Ada lives in Madrid");
    }

    private static void writeAndReadBack(ReleasedData data, Client api) {
        // A node that has just stopped may still hold a segment, and until then writes do not wait to be shown.
        await().atMost(ServerProcess.PATIENCE)
                .until(() -> api.put("/agents/support/memory/theme", "{'value':'light'}")
                                .is(200)
                                .header("Memoir-Indexed")
                        == null);
        api.get("/agents/support/memory/theme").has("{'value':'light'}");

        String added = api.store("{'userId':'ada','content':'Ada took up the cello'}");
        api.patch("memories/" + data.moved, "{'content':'Ada lives in Lisbon'}").is(200);
        api.delete("memories/" + data.doomed).is(200);
        // The user has rows of both layouts by the time of the erasure.
        String hive = api.store("{'agentId':'support','userId':'bo_the_keeper','content':'Bo bought a hive'}");
        api.delete("memories/" + hive).is(200);
        new Chats(api, "bo_the_keeper").erase("{'userId':'bo_the_keeper'}");

        assertThat(api.get("memories/search?q=cello").ids()).containsExactly(added);
        api.get("memories/" + data.moved).has("{'content':'Ada lives in Lisbon'}");
        api.get("memories/" + data.doomed).notFound();
        api.get("memories?userId=bo_the_keeper").has("{'total':0}");
        api.get("memories/search?q=bees").has("{'total':0}");
        data.assertADuplicateOfAnOldMemoryIsFound(api);
    }

    private static boolean anyFileHolds(Path store, String text) {
        for (File file : requireNonNullElse(store.toFile().listFiles(), new File[0])) {
            try {
                if (Files.readString(file.toPath(), ISO_8859_1).contains(text)) {
                    return true;
                }
            } catch (NoSuchFileException mergedAway) {
                return anyFileHolds(store, text);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return false;
    }

    private static void assertSameAnswers(Map<String, JsonNode> before, Map<String, JsonNode> now) {
        before.forEach((path, reply) -> Reply.assertHolds(reply, now.get(path), path));
    }

    private ServerProcess released(String node) throws IOException {
        return start(
                ServerProcess.command(Files.createDirectories(folder.resolve(node)), List.of("-jar", RELEASED_JAR)));
    }

    /** The rebuild stays unfinished for as long as the provider refuses a sentence that only the new index needs. */
    private ServerProcess upgraded(String node) throws IOException {
        provider.embedded.clear();
        provider.refused = text -> text.strip().startsWith("Nobody has embedded");
        return start(ServerProcess.command(folder.resolve(node)));
    }

    private ServerProcess start(ProcessBuilder command) throws IOException {
        settings.forEach((name, value) -> command.command().add(1, "-D" + name + "=" + value));
        return new ServerProcess(command);
    }
}
