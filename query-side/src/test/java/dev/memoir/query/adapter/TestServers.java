package dev.memoir.query.adapter;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.Map;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;

/** The real servers that tests run on: the one that a setting names, or else one in a container. */
public final class TestServers {
    private static final Map<String, String> STARTED = new HashMap<>();

    private TestServers() {}

    public static String mongodb() {
        return find("MEMOIR_TEST_MONGODB_URI", "mongo:8.0", "mongodb", 27017);
    }

    public static String qdrant() {
        return find("MEMOIR_TEST_QDRANT_URL", "qdrant/qdrant:v1.18.3", "http", 6334);
    }

    private static synchronized String find(String setting, String image, String scheme, int port) {
        String named = System.getenv(setting);
        if (named != null && !named.isBlank()) {
            return named;
        }
        assumeTrue(
                DockerClientFactory.instance().isDockerAvailable(), setting + " is not set, and Docker does not run");
        return STARTED.computeIfAbsent(image, name -> {
            GenericContainer<?> container =
                    new GenericContainer<>(name).withExposedPorts(port).withEnv("QDRANT__TELEMETRY_DISABLED", "true");
            container.start();
            return scheme + "://" + container.getHost() + ":" + container.getMappedPort(port);
        });
    }

    /** A port on loopback that nothing listens on. */
    public static int closedPort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
