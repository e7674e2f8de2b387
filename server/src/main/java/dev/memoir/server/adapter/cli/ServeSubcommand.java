package dev.memoir.server.adapter.cli;

import dev.memoir.server.startup.MemoirServer;
import dev.memoir.server.startup.StartupException;
import java.lang.ref.Reference;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Runs the server until it is stopped.", sortOptions = false)
final class ServeSubcommand implements Callable<Integer> {

    private final Map<String, String> overrides = new HashMap<>();

    @Option(
            names = {"-p", "--port"},
            paramLabel = "PORT",
            order = 1,
            description = "Default: MEMOIR_PORT, or 4200. 0 takes any free port.")
    void port(String port) {
        overrides.put("memoir.port", port);
    }

    @Option(names = "--host", paramLabel = "ADDRESS", order = 2, description = "Default: MEMOIR_HOST, or 127.0.0.1.")
    void host(String host) {
        overrides.put("memoir.host", host);
    }

    @Option(
            names = {"-d", "--data-dir"},
            paramLabel = "FOLDER",
            order = 3,
            description = "Default: MEMOIR_DATA_DIR, or ./data.")
    void dataDir(String folder) {
        overrides.put("memoir.data-dir", folder);
    }

    @Option(
            names = "--cors-origins",
            paramLabel = "ORIGINS",
            order = 4,
            description = "Origins, with commas, whose pages may use a key. Default: MEMOIR_CORS_ORIGINS, or none.")
    void corsOrigins(String origins) {
        overrides.put("memoir.cors-origins", origins);
    }

    /** Set by {@code memoir mcp} on a server that it starts. */
    @Option(names = "--for-mcp", hidden = true)
    private boolean forMcp;

    @Override
    public Integer call() throws InterruptedException {
        StopDeadline.install();
        MemoirServer server;
        try {
            server = MemoirServer.start(overrides);
        } catch (StartupException e) {
            System.err.println(e.getMessage());
            return ExitCode.SOFTWARE;
        }
        CountDownLatch stopped = new CountDownLatch(1);
        server.afterStop(() -> {
            System.out.println("Memoir has stopped.");
            stopped.countDown();
        });
        String startupMessage = StartupMessage.of(server);
        server.awaitReady(projections -> System.err.println(StartupMessage.progress(projections)));
        ServerAddressFile addressFile = ServerAddressFile.in(server.dataFolder());
        addressFile.publish(server.address());
        if (forMcp) {
            // This output is kept in a file, so it shows no key.
            System.out.println("Memoir is ready at " + server.address() + ", until its last MCP client has left.");
            addressFile.awaitLastClient();
            return ExitCode.OK;
        }
        System.out.println(startupMessage);
        try {
            stopped.await();
        } finally {
            // If it were garbage-collected, its file would close and release the lock that marks the server as up.
            Reference.reachabilityFence(addressFile);
        }
        return ExitCode.OK;
    }
}
