package dev.memoir.server.adapter.cli;

import dev.memoir.common.runtime.SettingValues;
import dev.memoir.server.runtime.security.RootKey;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a server and a key. A flag wins over the environment. */
class ConnectionOptions {
    @Option(names = "--url", paramLabel = "URL", order = 90, description = "Default: MEMOIR_URL, or this machine.")
    private @Nullable String url;

    @Option(
            names = {"-p", "--port"},
            paramLabel = "PORT",
            order = 91,
            description = "On this machine. Default: MEMOIR_PORT, or 4200.")
    private @Nullable String port;

    @Option(
            names = "--key",
            paramLabel = "KEY",
            order = 92,
            description = "Default: MEMOIR_API_KEY, or the data folder's root.key.")
    private @Nullable String key;

    @Option(
            names = {"-d", "--data-dir"},
            paramLabel = "FOLDER",
            order = 93,
            description = "Default: MEMOIR_DATA_DIR, or ./data.")
    private @Nullable String dataDir;

    static Optional<String> setting(@Nullable String flag, String variable) {
        return Optional.ofNullable(flag == null ? System.getenv(variable) : flag)
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    }

    Optional<String> configuredUrl() {
        return url == null && port != null ? Optional.empty() : setting(url, "MEMOIR_URL");
    }

    Optional<String> configuredPort() {
        return setting(port, "MEMOIR_PORT");
    }

    Optional<String> configuredFolder() {
        return setting(dataDir, "MEMOIR_DATA_DIR");
    }

    Optional<String> configuredKey() {
        return setting(key, "MEMOIR_API_KEY").map(secret -> secret.replaceFirst("(?i)^Bearer +", ""));
    }

    Path folder() {
        return SettingValues.path(configuredFolder().orElse("data"));
    }

    URI address() {
        return address(configuredUrl().orElseGet(this::localUrl));
    }

    ApiClient open() {
        return open(address());
    }

    ApiClient open(URI address) {
        boolean local = configuredUrl().isEmpty() || address.getHost().matches("(?i)localhost|127(\\.\\d+){3}|\\[::1]");
        String secret = configuredKey().orElseGet(() -> rootKey(local));
        if (!secret.matches("\\p{Graph}+")) {
            throw new CliException(CliException.USAGE, "The key must be ASCII without spaces.");
        }
        return new ApiClient(address, secret);
    }

    private String localUrl() {
        String host = setting(null, "MEMOIR_HOST")
                .filter(name -> !name.matches("[0.:]+"))
                .orElse("127.0.0.1");
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + configuredPort().orElse("4200");
    }

    private static URI address(String text) {
        CliException unusable = new CliException(
                CliException.USAGE, "'" + text + "' is not a server's address, such as http://127.0.0.1:4200.");
        try {
            // Users also give the API's base URL, so a trailing /v1/memory is dropped.
            URI address =
                    new URI((text.contains("://") ? text : "http://" + text).replaceFirst("(/v1/memory)?/*$", ""));
            if (address.getHost() == null
                    || address.getPort() > 65_535
                    || !address.getScheme().matches("(?i)https?")) {
                throw unusable;
            }
            return address;
        } catch (URISyntaxException e) {
            throw unusable;
        }
    }

    /** Reads the data folder's root key, but only for a local server. It is never sent to another machine. */
    private String rootKey(boolean local) {
        Path file = folder().resolve(RootKey.FILE_NAME);
        if (!local || Files.notExists(file)) {
            throw new CliException(
                    CliException.USAGE,
                    "No key. Set MEMOIR_API_KEY"
                            + (local
                                    ? ", or name the server's data folder with --data-dir: " + file + " is missing."
                                    : "."));
        }
        try {
            return RootKey.textOf(file);
        } catch (IOException e) {
            throw CliException.ofFile(file, e);
        }
    }
}
