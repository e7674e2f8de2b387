package dev.memoir.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A real server as a process of the test's own, on loopback, which can be killed and started again on the same files. */
final class StoreProcess implements AutoCloseable {
    private final ProcessBuilder command;
    private final int port;
    private final String url;
    private Process process;

    private StoreProcess(ProcessBuilder command, Path folder, int port, String url) throws IOException {
        this.command = command.directory(Files.createDirectories(folder).toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolveSibling(folder.getFileName() + ".log").toFile()));
        this.port = port;
        this.url = url;
        start();
    }

    static StoreProcess postgres(Path folder) throws IOException, InterruptedException {
        Path bin = program("MEMOIR_TEST_POSTGRES_BIN");
        Files.createDirectories(folder);
        List<String> as = new ArrayList<>();
        // PostgreSQL refuses to run as root.
        if (System.getProperty("user.name").equals("root")) {
            Files.setPosixFilePermissions(folder.getParent(), PosixFilePermissions.fromString("rwx--x--x"));
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
            as.addAll(List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups"));
        }
        Function<List<String>, ProcessBuilder> command = words ->
                new ProcessBuilder(Stream.concat(as.stream(), words.stream()).toList());
        Process init = command.apply(
                        List.of(bin + "/initdb", "-D", ".", "-U", "memoir", "-A", "trust", "-E", "UTF8", "--no-sync"))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(init.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(init.waitFor()).as(output).isZero();
        int port = freePort();
        StoreProcess server = new StoreProcess(
                command.apply(List.of(bin + "/postgres", "-D", ".", "-h", "127.0.0.1", "-p", "" + port, "-k", "")),
                folder,
                port,
                "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=memoir");
        await().atMost(ServerProcess.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> DriverManager.getConnection(server.url).close());
        return server;
    }

    static StoreProcess mongodb(Path folder, String... options) throws IOException {
        int port = freePort();
        ProcessBuilder command = new ProcessBuilder(
                program("MEMOIR_TEST_MONGOD").toString(),
                "--dbpath=.",
                "--bind_ip=127.0.0.1",
                "--port=" + port,
                "--nounixsocket",
                "--wiredTigerCacheSizeGB=0.25");
        command.command().addAll(List.of(options));
        return new StoreProcess(command, folder, port, "mongodb://127.0.0.1:" + port);
    }

    static boolean hasQdrant() {
        return System.getenv("MEMOIR_TEST_QDRANT") != null;
    }

    static StoreProcess qdrant(Path folder) throws IOException {
        int port = freePort();
        ProcessBuilder command =
                new ProcessBuilder(program("MEMOIR_TEST_QDRANT").toString());
        command.environment()
                .putAll(Map.of(
                        "QDRANT__TELEMETRY_DISABLED",
                        "true",
                        "QDRANT__SERVICE__HOST",
                        "127.0.0.1",
                        "QDRANT__SERVICE__GRPC_PORT",
                        "" + port,
                        "QDRANT__SERVICE__HTTP_PORT",
                        "" + freePort()));
        return new StoreProcess(command, folder, port, "http://127.0.0.1:" + port);
    }

    private static Path program(String setting) {
        String path = System.getenv(setting);
        assumeTrue(path != null, setting + " is not set, so there is no server to stop and start");
        return Path.of(path);
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    String url() {
        return url;
    }

    boolean isRunning() {
        return process.isAlive();
    }

    /** Does nothing while it runs. */
    void start() throws IOException {
        if (process == null || !process.isAlive()) {
            process = command.start();
        }
        await().atMost(ServerProcess.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    }

    /** SIGKILL. PostgreSQL's children then end by themselves, and must have before it can start again. */
    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        await().atMost(ServerProcess.PATIENCE)
                .until(() -> !process.isAlive()
                        && children.stream()
                                .noneMatch(child -> child.info().command().isPresent()));
    }
}
