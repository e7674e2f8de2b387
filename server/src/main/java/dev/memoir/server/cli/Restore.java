package dev.memoir.server.cli;

import dev.memoir.server.startup.CannotStart;
import dev.memoir.server.startup.Restorer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description = "Fills an empty data folder, or an empty PostgreSQL database, from a backup.",
        sortOptions = false)
final class Restore implements Runnable {
    @Parameters(paramLabel = "FILE", description = "An archive from 'memoir backup'.")
    private Path file = Path.of("");

    @Option(
            names = {"-d", "--data-dir"},
            paramLabel = "FOLDER",
            order = 1,
            description = "Default: MEMOIR_DATA_DIR, or ./data.")
    private @Nullable String dataDir;

    @Option(
            names = "--postgres-url",
            paramLabel = "URL",
            order = 2,
            description = "A cluster's database. Default: MEMOIR_POSTGRES_URL, unless --data-dir is given.")
    private @Nullable String postgresUrl;

    @Option(names = "--json", order = 3, description = "Prints JSON, for scripts.")
    private boolean json;

    @Override
    public void run() {
        Optional<String> cluster = cluster();
        if (!Files.isRegularFile(file)) {
            throw new Failure(Failure.FAILED, file + " is not a file.");
        }
        String folder = Connection.setting(dataDir, "MEMOIR_DATA_DIR").orElse("data");
        Restorer.Source archive = purpose -> Progress.reading(purpose, Files.size(file), Files.newInputStream(file));
        long events;
        try {
            events = cluster.isPresent()
                    ? Restorer.intoPostgres(archive, cluster.get())
                    : Restorer.intoFolder(archive, folder);
        } catch (CannotStart e) {
            throw new Failure(
                    Failure.FAILED, String.valueOf(e.getMessage()).replace('\n', ' ') + " Nothing was restored.");
        }
        String target = cluster.isPresent() ? "PostgreSQL" : folder;
        Terminal.print(
                json
                        ? Json.object("events", events, "target", target)
                        : "Restored into " + target + ". Events: " + events
                                + ". 'memoir serve' builds the read stores from them.");
    }

    private Optional<String> cluster() {
        if (dataDir != null && postgresUrl != null) {
            throw new Failure(Failure.USAGE, "Give either --data-dir or --postgres-url.");
        }
        Optional<String> url =
                dataDir == null ? Connection.setting(postgresUrl, "MEMOIR_POSTGRES_URL") : Optional.empty();
        if (url.isPresent() && Connection.setting(null, "MEMOIR_AXON_SERVER").isPresent()) {
            throw new Failure(
                    Failure.USAGE,
                    "A backup restores into a log in PostgreSQL, not in Axon Server. Unset MEMOIR_AXON_SERVER.");
        }
        return url;
    }
}
