package dev.memoir.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.memoir.query.config.ClusterSettings;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnStores;
import dev.memoir.server.testing.Rebuilds;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node as a process, on a replica set of three whose primary gets SIGKILL while sixteen writers write. */
class ReplicaSetIT {

    private static final int WRITERS = 16;

    @TempDir
    private Path folder;

    @Test
    void whenThePrimaryIsKilledNoWriteIsLostOrDoubledAndReadsRecover() throws Exception {
        try (StoreProcess postgres = StoreProcess.postgres(folder.resolve("postgres"));
                ReplicaSet set = new ReplicaSet()) {
            set.start(folder);
            OwnStores stores = OwnStores.on(postgres.url(), set.url(), ClusterSettings.NO_QDRANT);
            ProcessBuilder command = ServerProcess.command(Files.createDirectories(folder.resolve("node")));
            stores.settings().forEach((name, value) -> command.command().add(1, "-D" + name + "=" + value));

            try (ServerProcess node = new ServerProcess(command)) {
                Client tenant = node.client().newTenant();
                writeThroughTwoFailovers(tenant, set);

                new Rebuilds(node.client()).assertConsistent();
                try (MongoClient client = MongoClients.create(set.url())) {
                    assertThat(client.getDatabase(stores.name())
                                    .getCollection("memories")
                                    .countDocuments(new Document("current", true)))
                            .isEqualTo(tenant.get("memories").number("/total"));
                }
            }
        }
    }

    /** The second failover needs the member that was killed first, which may have had writes to roll back. */
    private static void writeThroughTwoFailovers(Client tenant, ReplicaSet set) throws Exception {
        try (Writers writers = new Writers(List.of(tenant), WRITERS, Duration.ofMillis(400))) {
            for (int round = 0; round < 2; round++) {
                writers.awaitMore(3 * WRITERS);
                StoreProcess killed = set.primary();
                killed.close();
                writers.awaitMore(WRITERS);

                assertThat(set.primary()).isNotSameAs(killed);
                awaitAWriteThatIsReadAtOnce(tenant);

                killed.start();
                set.awaitAllMembers();
            }
            assertThat(writers.failures()).isZero();
            writers.verifyOn(tenant);
        }
    }

    private static void awaitAWriteThatIsReadAtOnce(Client tenant) {
        await().atMost(ServerProcess.PATIENCE).untilAsserted(() -> {
            Reply agent = tenant.post("agents", "{'name':'After the failover'}").is(201);
            assertThat(agent.header("Memoir-Indexed")).isNull();
            tenant.get("agents/" + agent.id()).is(200);
        });
    }
}
