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

/** The one server of a data folder, which the first client that needs it starts, and which no client owns. */
final class BackgroundServer {
    private static final String LOG = "server.log";
    private static final Duration GLANCE = Duration.ofMillis(50);

    /** A first start downloads the model. */
    private static final Duration STARTING = Duration.ofMinutes(10);

    private static final Path SETSID = Path.of("/usr/bin/setsid");

    private final ConnectionOptions whereabouts;
    private final Path folder;
    private final ServerAddressFile rendezvous;

    private BackgroundServer(ConnectionOptions whereabouts) {
        this.whereabouts = whereabouts;
        this.folder = whereabouts.folder().toAbsolutePath();
        this.rendezvous = ServerAddressFile.in(folder);
    }

    /** Empty if the options mean a server that is run by someone else: by its URL, or by a port in use and no folder. */
    static Optional<BackgroundServer> join(ConnectionOptions whereabouts) throws IOException {
        if (whereabouts.namedUrl().isPresent()
                || (whereabouts.namedFolder().isEmpty()
                        && !ServerAddressFile.existsIn(whereabouts.folder())
                        && isTaken(whereabouts.address()))) {
            return Optional.empty();
        }
        BackgroundServer server = new BackgroundServer(whereabouts);
        server.rendezvous.attend();
        return Optional.of(server);
    }

    /** Starts the server if none is running. */
    URI address() throws InterruptedException {
        try {
            Optional<URI> running = rendezvous.server();
            if (running.isPresent()) {
                return running.get();
            }
            FileLock turn = rendezvous.turnToStart();
            try (turn) {
                return awaitServer();
            }
        } catch (IOException e) {
            throw CliException.ofFile(folder, e);
        }
    }

    /** The folder may also be held by a server that is not ours, and is still starting or stopping. */
    private URI awaitServer() throws IOException, InterruptedException {
        long deadline = System.nanoTime() + STARTING.toNanos();
        Process started = null;
        while (System.nanoTime() - deadline < 0) {
            Optional<URI> running = rendezvous.server();
            if (running.isPresent()) {
                return running.get();
            }
            if ((started == null || !started.isAlive()) && !DataFolder.inUse(folder)) {
                if (started != null) {
                    throw new CliException(CliException.NO_ANSWER, "Memoir could not start. " + lastWords());
                }
                started = start();
            }
            Thread.sleep(GLANCE.toMillis());
        }
        throw new CliException(CliException.NO_ANSWER, "The server of " + folder + " is not ready yet. " + lastWords());
    }

    private Process start() throws IOException {
        Terminal.remark("Starting Memoir on " + folder + ". Its output is in " + LOG + " there.");
        String port = whereabouts
                .namedPort()
                .orElseGet(() -> isTaken(whereabouts.address())
                        ? "0"
                        : String.valueOf(whereabouts.address().getPort()));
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
        // An issued key limits its client, and must not become the root key.
        server.environment().remove("MEMOIR_API_KEY");
        whereabouts
                .namedKey()
                .filter(key -> !new Secret(key).looksGenerated())
                .ifPresent(key -> server.environment().put("MEMOIR_API_KEY", key));
        return server.start();
    }

    private String lastWords() throws IOException {
        Path log = folder.resolve(LOG);
        String output = Files.exists(log) ? new String(Files.readAllBytes(log), StandardCharsets.UTF_8).strip() : "";
        return output.substring(Math.max(0, output.length() - 600)).replace('\n', ' ');
    }

    private static boolean isTaken(URI address) {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(address.getHost(), address.getPort()));
            return false;
        } catch (IOException taken) {
            return true;
        }
    }
}
