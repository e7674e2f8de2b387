package dev.memoir.server.testing;

import dev.memoir.api.access.Secret;
import dev.memoir.server.startup.MemoirServer;
import dev.memoir.server.testing.axonserver.LoopbackAxonServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.axonframework.eventhandling.EventProcessor;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.context.ApplicationContext;
import org.springframework.util.FileSystemUtils;

/**
 * Gives each test a new tenant on one shared server, with the real stores and the real model. Tests reach it by HTTP
 * alone, so they also run on a cluster, when {@code MEMOIR_TEST_CLUSTER=true} asks for that.
 */
public abstract class HttpTest {

    private static MemoirServer server;
    protected static final Client ROOT = startServer();

    protected final Client api = ROOT.newTenant();

    private static Client startServer() {
        try {
            Path data = Files.createTempDirectory("memoir-test");
            String key = Secret.generate().text();
            Map<String, String> settings = new HashMap<>(Map.of(
                    "memoir.host",
                    "127.0.0.1",
                    "memoir.port",
                    "0",
                    "memoir.data-dir",
                    data.toString(),
                    "memoir.api-key",
                    key,
                    "memoir.webhook.allowed-networks",
                    "127.0.0.1"));
            Optional<OwnStores> cluster = OwnStores.ifAskedFor();
            cluster.ifPresent(stores -> settings.putAll(stores.settings()));
            Optional<LoopbackAxonServer> axon = LoopbackAxonServer.ifAskedFor();
            axon.ifPresent(log -> settings.putAll(log.settings()));
            server = MemoirServer.start(settings);
            server.afterStop(() -> cluster.ifPresent(OwnStores::close));
            server.afterStop(() -> axon.ifPresent(LoopbackAxonServer::close));
            server.afterStop(() -> FileSystemUtils.deleteRecursively(data.toFile()));
            server.awaitReady(progress -> {});
            return Client.of(server.address(), key);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Runs checks while a saga sees no events, as if its work were at the end of a long queue. */
    protected static void whileSagaWaits(String processingGroup, Runnable checks) {
        EventProcessor processor = ((ApplicationContext) new DirectFieldAccessor(server).getPropertyValue("context"))
                .getBean(org.axonframework.config.Configuration.class)
                .eventProcessingConfiguration()
                .eventProcessor(processingGroup)
                .orElseThrow();
        processor.shutDown();
        try {
            checks.run();
        } finally {
            processor.start();
        }
    }

    protected String newAgent() {
        return api.post("agents", "{'name':'Helper'}").id();
    }

    protected String newCollection() {
        return api.post("collections", "{'name':'Notes'}").id();
    }
}
