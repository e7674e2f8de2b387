package dev.memoir.server.startup;

import dev.memoir.api.access.Secret;
import dev.memoir.common.runtime.SettingValues;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** The settings that are needed before anything opens. An empty one counts as left out. */
record ServerSettings(
        InetAddress host,
        int port,
        Path dataFolder,
        @Nullable Secret apiKey) {

    private static final int LAST_PORT = 65_535;

    static ServerSettings from(Environment environment) {
        Binder binder = Binder.get(environment);
        BinaryOperator<String> setting = (name, fallback) -> {
            String value = binder.bind("memoir." + name, String.class)
                    .orElseGet(String::new)
                    .strip();
            return value.isEmpty() ? fallback : value;
        };
        return new ServerSettings(
                host(setting.apply("host", "127.0.0.1")),
                port(setting.apply("port", "4200")),
                folder(setting.apply("data-dir", "data")),
                key(setting.apply("api-key", "")));
    }

    /** The same settings, under the property names that Spring, the command side and the query side read. */
    Map<String, Object> properties() {
        return Map.of(
                "server.address", host.getHostAddress(),
                "server.port", port,
                "server.tomcat.basedir", dataFolder.resolve("tmp").toString(),
                "memoir.data-dir", dataFolder.toString());
    }

    /** Fails if the port cannot be bound, before a model is downloaded or a store is opened. */
    void checkPort() {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(host, port));
        } catch (IOException e) {
            throw new StartupException(
                    "Cannot listen on %s, port %s: %s.\nStop what is using it, or choose another with --port or --host (MEMOIR_PORT, MEMOIR_HOST)."
                            .formatted(host.getHostAddress(), port, e.getMessage()),
                    e);
        }
    }

    private static InetAddress host(String name) {
        try {
            return InetAddress.getAllByName(name)[0];
        } catch (UnknownHostException e) {
            throw new StartupException(
                    "MEMOIR_HOST (--host) must be an address of this machine, such as 127.0.0.1 or 0.0.0.0, not '"
                            + name + "'.",
                    e);
        }
    }

    private static int port(String text) {
        if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > LAST_PORT) {
            throw new StartupException(
                    "MEMOIR_PORT (--port) must be a number from 0 to 65535, not '" + text + "'.", null);
        }
        return Integer.parseInt(text);
    }

    static Path folder(String text) {
        try {
            return SettingValues.path(text).toAbsolutePath().normalize();
        } catch (InvalidPathException e) {
            throw new StartupException("MEMOIR_DATA_DIR (--data-dir) is not a usable path: " + e.getReason() + ".", e);
        }
    }

    private static @Nullable Secret key(String text) {
        if (!text.matches("\\p{Graph}*")) {
            throw new StartupException(
                    "MEMOIR_API_KEY must be ASCII without spaces, since it travels in a header.", null);
        }
        return text.isEmpty() ? null : new Secret(text);
    }
}
