package dev.memoir.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.OwnStores;
import dev.memoir.server.testing.ServerProcess;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bson.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class BatchedProjectionsTest {

    private static final Document READS_OF_ROWS = Document.parse("""
            {$or: [{"command.find": {$exists: true}}, {"command.aggregate": {$exists: true}}], ns: {$not: /checkpoints/}}
            """);

    @BeforeEach
    void needsStores() {
        assumeTrue(OwnStores.named(), "MEMOIR_TEST_POSTGRES_URL and MEMOIR_TEST_MONGODB_URI are not set");
    }

    @Test
    void aBatchOfEventsCostsAFewCommandsAndNotSomeForEachEvent() throws Exception {
        OwnStores stores = OwnStores.onNamedServers();
        try (OwnServer node = new OwnServer(Optional.of(stores));
                MongoClient mongo = MongoClients.create(stores.mongodb())) {
            Client tenant = node.start(Map.of()).newTenant();
            MongoDatabase database = mongo.getDatabase(stores.name());
            database.runCommand(new Document("profile", 1).append("filter", READS_OF_ROWS));

            List<String> ids = tenant.post(
                            "memories/batch",
                            "{'memories':%s}",
                            IntStream.range(0, 100)
                                    .mapToObj(number -> Client.json("{'content':'Note %s','userId':'user%<s'}", number))
                                    .toList())
                    .ids();
            tenant.put("/agents/ada/memory/first", "{'value':1}").succeeded();

            assertThat(ids).hasSize(100);
            assertThat(database.getCollection("system.profile").countDocuments())
                    .isBetween(1L, 30L);
        }
    }

    @Test
    void aWriteDoesNotWaitForAStoreThatItsEventsDoNotChange() throws Exception {
        try (OwnServer node = new OwnServer(Optional.of(OwnStores.onNamedServers()));
                ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            node.start(Map.of());
            node.stop();
            Client root =
                    node.startWithoutWaiting(Map.of("memoir.qdrant-url", "http://127.0.0.1:" + silent.getLocalPort()));

            await().atMost(ServerProcess.PATIENCE)
                    .untilAsserted(() -> assertThat(root.put("/agents/ada/memory/drink", "{'value':'tea'}")
                                    .succeeded()
                                    .header("Memoir-Indexed"))
                            .isNull());
            assertThat(root.get("/agents/ada/memory/drink").text("/value")).isEqualTo("tea");
            assertThat(root.post("memories", "{'content':'Ada likes tea'}")
                            .is(201)
                            .header("Memoir-Indexed"))
                    .isEqualTo("false");
        }
    }
}
