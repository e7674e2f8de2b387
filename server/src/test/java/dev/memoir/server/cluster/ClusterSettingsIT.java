package dev.memoir.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.memoir.server.startup.MemoirServer;
import dev.memoir.server.startup.StartupException;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnStores;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterSettingsIT {
    @TempDir
    private Path folder;

    private MemoirServer start(Map<String, String> given) {
        Map<String, String> settings = new HashMap<>(Map.of("memoir.port", "0", "memoir.data-dir", folder.toString()));
        settings.putAll(given);
        return MemoirServer.start(settings);
    }

    @Test
    void aPartialSetIsRefusedNamingWhatIsMissing() {
        assertThatThrownBy(() -> start(Map.of("memoir.mongodb-uri", "mongodb://user:secret@127.0.0.1")))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining("MEMOIR_POSTGRES_URL, MEMOIR_QDRANT_URL, MEMOIR_API_KEY")
                .hasMessageNotContainingAny("MEMOIR_MONGODB_URI", "secret");
    }

    @Test
    void anEmbeddedServerMakesNoMongoDbClient() {
        long before = mongoThreads();
        try (MemoirServer server = start(Map.of())) {
            assertThat(mongoThreads()).isLessThanOrEqualTo(before);
            assertThat(new Client(server.address(), Map.of())
                            .get("/actuator/health")
                            .body())
                    .doesNotContainIgnoringCase("mongo");
        }
    }

    /** A client watches each of its servers from a thread of its own, from the moment when it is made. */
    private static long mongoThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("cluster-"))
                .count();
    }

    @Test
    void axonServerAloneIsNoCluster() {
        assertThatThrownBy(() -> start(Map.of("memoir.axon-server", "127.0.0.1:8124")))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining("MEMOIR_POSTGRES_URL, MEMOIR_MONGODB_URI, MEMOIR_QDRANT_URL");
    }

    @Test
    void aNodeWhoseAxonServerIsDownStartsAndSaysSo() throws IOException {
        assumeTrue(OwnStores.named(), "MEMOIR_TEST_POSTGRES_URL and MEMOIR_TEST_MONGODB_URI are not both set");
        try (OwnStores stores = OwnStores.onNamedServers()) {
            Map<String, String> settings = new HashMap<>(stores.settings());
            settings.put("memoir.api-key", ServerProcess.KEY);
            settings.put("memoir.axon-server", "127.0.0.1:" + StoreProcess.freePort());
            try (MemoirServer server = start(settings)) {
                Client root = Client.of(server.address(), ServerProcess.KEY);

                root.post("memories", "{'content':'Nowhere to go'}")
                        .refused(503, "UNAVAILABLE")
                        .saying("Axon Server");
                root.get("memories").refused(503, "UNAVAILABLE").saying("Axon Server");
                root.get("/v1/admin/keys").is(200);
                assertThat(root.get("/actuator/health").is(503).body()).contains("Axon Server");
            }
        }
    }
}
