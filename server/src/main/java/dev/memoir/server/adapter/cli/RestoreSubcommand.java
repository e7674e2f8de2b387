package dev.memoir.server.adapter.cli;

import dev.memoir.server.startup.BackupRestorer;
import dev.memoir.server.startup.StartupException;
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
final class RestoreSubcommand implements Runnable {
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
            throw new CliException(CliException.FAILED, file + " is not a file.");
        }
        String folder = ClientOptions.setting(dataDir, "MEMOIR_DATA_DIR").orElse("data");
        BackupRestorer.Source archive =
                purpose -> ProgressDisplay.reading(purpose, Files.size(file), Files.newInputStream(file));
        long events;
        try {
            events = cluster.isPresent()
                    ? BackupRestorer.intoPostgres(archive, cluster.get())
                    : BackupRestorer.intoFolder(archive, folder);
        } catch (StartupException e) {
            throw new CliException(
                    CliException.FAILED, String.valueOf(e.getMessage()).replace('\n', ' ') + " Nothing was restored.");
        }
        String target = cluster.isPresent() ? "PostgreSQL" : folder;
        Terminal.print(
                json
                        ? JsonValue.object("events", events, "target", target)
                        : "Restored into " + target + ". Events: " + events
                                + ". 'memoir serve' builds the read stores from them.");
    }

    private Optional<String> cluster() {
        if (dataDir != null && postgresUrl != null) {
            throw new CliException(CliException.USAGE, "Give either --data-dir or --postgres-url.");
        }
        Optional<String> url =
                dataDir == null ? ClientOptions.setting(postgresUrl, "MEMOIR_POSTGRES_URL") : Optional.empty();
        if (url.isPresent() && ClientOptions.setting(null, "MEMOIR_AXON_SERVER").isPresent()) {
            throw new CliException(
                    CliException.USAGE,
                    "A backup restores into a log in PostgreSQL, not in Axon Server. Unset MEMOIR_AXON_SERVER.");
        }
        return url;
    }
}
