package dev.memoir.command.adapter.postgres;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.postgresql.Driver;
import org.springframework.util.FileSystemUtils;

/** The PgBouncer that MEMOIR_TEST_PGBOUNCER names, on loopback in front of a test's database. */
final class PgBouncer implements AutoCloseable {

    private final Path folder;
    private final Process process;
    private final String url;

    PgBouncer(String postgresUrl, String mode) throws IOException {
        String program = System.getenv("MEMOIR_TEST_PGBOUNCER");
        assumeTrue(program != null, "MEMOIR_TEST_PGBOUNCER is not set");
        Properties server = Driver.parseURL(postgresUrl, null);
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        folder = Files.createTempDirectory(
                "pgbouncer", PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
        Path settings = Files.writeString(folder.resolve("pgbouncer.ini"), """
                [databases]
                * = host=%s port=%s user=%s %s
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %s
                unix_socket_dir =
                auth_type = any
                pool_mode = %s
                server_round_robin = 1
                """.formatted(
                        server.get("PGHOST"),
                        server.get("PGPORT"),
                        server.get("user"),
                        server.containsKey("password") ? "password=" + server.get("password") : "",
                        port,
                        mode));
        List<String> command = new ArrayList<>(List.of(program, "--quiet", settings.toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--user=nobody");
        }
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        await().ignoreExceptions().untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
        url = postgresUrl.replaceFirst("//[^/]*/", "//127.0.0.1:" + port + "/");
    }

    String url() {
        return url;
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        FileSystemUtils.deleteRecursively(folder);
    }
}
