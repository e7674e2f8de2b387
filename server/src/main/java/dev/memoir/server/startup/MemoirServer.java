package dev.memoir.server.startup;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.Status;
import dev.memoir.query.runtime.generation.ReadModels;
import dev.memoir.server.runtime.security.RootKey;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** A server that is running in this process. */
public final class MemoirServer implements AutoCloseable {

    private static final Duration POLL_INTERVAL = Duration.ofMillis(20);
    private static final int POLLS_PER_REPORT = 100;

    private final ConfigurableApplicationContext context;

    private MemoirServer(ConfigurableApplicationContext context) {
        this.context = context;
    }

    /**
     * Returns once the port is open. The read stores may still be catching up.
     *
     * @param overrides settings that win over the environment, by names such as {@code memoir.port}
     * @throws StartupException for a cause that the operator can fix
     */
    public static MemoirServer start(Map<String, String> overrides) {
        System.setProperty("axoniq.update-checker.disabled", "true");
        // application.yaml turns this logger off too, but that is too late if reading the settings fails.
        LoggingSystem.get(MemoirServer.class.getClassLoader())
                .setLogLevel(SpringApplication.class.getName(), LogLevel.OFF);
        SpringApplication application = new SpringApplication(MemoirApplication.class);
        // This keeps Spring from reading another project's application.yaml in the working directory.
        application.setDefaultProperties(
                Map.of("spring.config.location", "classpath:/application.yaml,optional:file:./memoir.yaml"));
        application.addListeners(new LogFormatListener());
        application.addInitializers(new StartupChecks());
        try {
            return new MemoirServer(application.run(overrides.entrySet().stream()
                    .map(setting -> "--" + setting.getKey() + "=" + setting.getValue())
                    .toArray(String[]::new)));
        } catch (RuntimeException e) {
            throw StartupFailureAnalyzer.of(e);
        }
    }

    /** Waits until reads are answered, and reports every two seconds how far the read stores are. */
    public void awaitReady(Consumer<List<Status.Projection>> progress) throws InterruptedException {
        ReadModels projections = context.getBean(ReadModels.class);
        for (int polls = 1; context.isActive() && !projections.caughtUp(); polls++) {
            Thread.sleep(POLL_INTERVAL.toMillis());
            if (polls % POLLS_PER_REPORT == 0) {
                report(projections, progress);
            }
        }
    }

    private static void report(ReadModels projections, Consumer<List<Status.Projection>> progress) {
        try {
            progress.accept(projections.status());
        } catch (Refusal.Unavailable logIsDown) {
            LoggerFactory.getLogger(MemoirServer.class).warn(logIsDown.getMessage());
        }
    }

    /** Runs an action after a signal has stopped the server and its stores are closed. */
    public void afterStop(Runnable action) {
        SpringApplication.getShutdownHandlers().add(action);
    }

    /** Where a client on this machine finds the server. */
    public URI address() {
        InetAddress host = host();
        int port = requireNonNull(((WebServerApplicationContext) context).getWebServer())
                .getPort();
        String name = host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
        return URI.create("http://" + (host.isAnyLocalAddress() ? "127.0.0.1" : name) + ":" + port);
    }

    public InetAddress host() {
        return context.getBean(ServerSettings.class).host();
    }

    public Path dataFolder() {
        return context.getBean(ServerSettings.class).dataFolder();
    }

    public RootKey rootKey() {
        return context.getBean(RootKey.class);
    }

    @Override
    public void close() {
        context.close();
    }
}
