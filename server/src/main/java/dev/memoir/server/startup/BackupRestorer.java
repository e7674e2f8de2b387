package dev.memoir.server.startup;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.CommandSideConfiguration;
import dev.memoir.command.backup.ArchiveReader;
import dev.memoir.command.backup.DatabaseRestorer;
import dev.memoir.command.backup.InvalidArchiveException;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.UnusableDatabaseException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.util.FileSystemUtils;

/**
 * Restores a backup into an empty data folder or database. Each method returns the number of events, or throws {@link
 * StartupException} and leaves no data behind.
 */
public final class BackupRestorer {
    /** A folder still counts as empty with these: a volume's lost+found, and the lock file of a failed attempt. */
    private static final Set<String> IGNORED = Set.of("lost+found", DataFolder.LOCK);

    /** Opens the archive at its start. It is read twice, so that a bad one is refused before anything is written. */
    public interface Source {
        InputStream open(String purpose) throws IOException;
    }

    private BackupRestorer() {}

    public static long intoFolder(Source archive, String dataDir) {
        Path folder = ServerSettings.folder(dataDir);
        try {
            requireEmpty(folder);
            check(archive);
            DataFolder lock = DataFolder.acquire(folder);
            try (lock) {
                requireEmpty(folder);
                return fill(archive, folder);
            }
        } catch (IOException e) {
            throw DataFolder.unusable(folder, e);
        }
    }

    public static long intoPostgres(Source archive, String url) {
        check(archive);
        return load(archive, () -> CommandSideConfiguration.open(Path.of(""), url));
    }

    private static long fill(Source archive, Path folder) {
        try {
            return load(archive, () -> CommandSideConfiguration.open(folder, ""));
        } catch (RuntimeException e) {
            FileSystemUtils.deleteRecursively(
                    CommandSideConfiguration.databaseIn(folder).toFile().getParentFile());
            throw e;
        }
    }

    private static void requireEmpty(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (Stream<Path> files = Files.list(folder)) {
            if (files.anyMatch(file -> !IGNORED.contains(file.getFileName().toString()))) {
                throw new StartupException(
                        "The data folder " + folder + " is not empty. Choose a new one with --data-dir.", null);
            }
        }
    }

    private static void check(Source archive) {
        try (InputStream bytes = archive.open("Checking")) {
            ArchiveReader.check(bytes);
        } catch (IOException | InvalidArchiveException e) {
            throw refused(e);
        }
    }

    private static long load(Source archive, Supplier<Database> target) {
        LoggingSystem.get(BackupRestorer.class.getClassLoader())
                .setLogLevel(LoggingSystem.ROOT_LOGGER_NAME, LogLevel.WARN);
        try (Database database = target.get();
                InputStream bytes = archive.open("Restoring")) {
            return DatabaseRestorer.into(database, bytes);
        } catch (IOException | InvalidArchiveException | UnusableDatabaseException | Refusal e) {
            throw refused(e);
        }
    }

    private static StartupException refused(Exception cause) {
        return new StartupException(
                (cause instanceof IOException ? "Cannot read the archive: " : "") + cause.getMessage(), cause);
    }
}
