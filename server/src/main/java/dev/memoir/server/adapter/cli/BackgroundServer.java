package dev.memoir.server.adapter.cli;

import dev.memoir.api.access.Secret;
import dev.memoir.server.startup.DataFolder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The server that {@code memoir mcp} clients share. The first client starts it, and it can outlive that client. */
final class BackgroundServer {
    private static final String LOG = "server.log";
    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

    /** The timeout is long because a first start downloads the embedding model. */
    private static final Duration START_TIMEOUT = Duration.ofMinutes(10);

    private static final Path SETSID = Path.of("/usr/bin/setsid");

    private final ConnectionOptions options;
    private final Path folder;
    private final ServerAddressFile addressFile;

    private BackgroundServer(ConnectionOptions options) {
        this.options = options;
        this.folder = options.folder().toAbsolutePath();
        this.addressFile = ServerAddressFile.in(folder);
    }

    /**
     * Registers this process as a client. Returns nothing if the server is managed by someone else, which is so when a
     * URL is configured, or when no data folder is configured and the port is in use.
     */
    static Optional<BackgroundServer> join(ConnectionOptions options) throws IOException {
        if (options.configuredUrl().isPresent()
                || (options.configuredFolder().isEmpty()
                        && !ServerAddressFile.existsIn(options.folder())
                        && isPortInUse(options.address()))) {
            return Optional.empty();
        }
        BackgroundServer server = new BackgroundServer(options);
        server.addressFile.registerClient();
        return Optional.of(server);
    }

    /** Returns the server's address, after starting the server if none is running. */
    URI address() throws InterruptedException {
        try {
            Optional<URI> running = addressFile.serverAddress();
            if (running.isPresent()) {
                return running.get();
            }
            FileLock startLock = addressFile.lockForStart();
            try (startLock) {
                return awaitServer();
            }
        } catch (IOException e) {
            throw CliException.ofFile(folder, e);
        }
    }

    /** Polls until a server is ready. Another server that is starting or stopping may hold the folder meanwhile. */
    private URI awaitServer() throws IOException, InterruptedException {
        long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
        Process started = null;
        while (System.nanoTime() - deadline < 0) {
            Optional<URI> running = addressFile.serverAddress();
            if (running.isPresent()) {
                return running.get();
            }
            if ((started == null || !started.isAlive()) && !DataFolder.inUse(folder)) {
                if (started != null) {
                    throw new CliException(CliException.NO_ANSWER, "Memoir could not start. " + logTail());
                }
                started = start();
            }
            Thread.sleep(POLL_INTERVAL.toMillis());
        }
        throw new CliException(CliException.NO_ANSWER, "The server of " + folder + " is not ready yet. " + logTail());
    }

    private Process start() throws IOException {
        Terminal.printNote("Starting Memoir on " + folder + ". Its output is in " + LOG + " there.");
        String port = options.configuredPort()
                .orElseGet(() -> isPortInUse(options.address())
                        ? "0"
                        : String.valueOf(options.address().getPort()));
        List<String> command = new ArrayList<>();
        // A desktop tool may end its client's whole process group, and the other clients would lose their server.
        if (Files.isExecutable(SETSID)) {
            command.add(SETSID.toString());
        }
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("--add-modules=jdk.incubator.vector");
        ConnectionOptions.setting(null, "JAVA_OPTS")
                .ifPresent(options -> command.addAll(List.of(options.split("\\s+", -1))));
        String jar =
                Path.of(System.getProperty("java.class.path")).toAbsolutePath().toString();
        command.addAll(List.of("-jar", jar, "serve", "--for-mcp", "--data-dir", folder.toString(), "--port", port));

        // It runs in its own folder, so that the memoir.yaml of whatever project the tool has open is not read.
        ProcessBuilder server = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(LOG).toFile());
        // A key that the server issued has a limited scope, so it must not become the new server's root key.
        server.environment().remove("MEMOIR_API_KEY");
        options.configuredKey()
                .filter(key -> !new Secret(key).looksGenerated())
                .ifPresent(key -> server.environment().put("MEMOIR_API_KEY", key));
        return server.start();
    }

    private String logTail() throws IOException {
        Path log = folder.resolve(LOG);
        String output = Files.exists(log) ? new String(Files.readAllBytes(log), StandardCharsets.UTF_8).strip() : "";
        return output.substring(Math.max(0, output.length() - 600)).replace('\n', ' ');
    }

    private static boolean isPortInUse(URI address) {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(address.getHost(), address.getPort()));
            return false;
        } catch (IOException taken) {
            return true;
        }
    }
}
