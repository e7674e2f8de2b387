package dev.memoir.server.adapter.cli;

import dev.memoir.command.backup.ArchiveReader;
import dev.memoir.command.backup.InvalidArchiveException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description = "Saves the log and the vault of a running server. Needs the root key.",
        sortOptions = false)
final class BackupSubcommand implements Runnable {
    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Parameters(paramLabel = "FILE", description = "The archive to write.")
    private Path file = Path.of("");

    @Option(names = "--force", order = 1, description = "Replaces the file if it exists.")
    private boolean force;

    @Override
    public void run() {
        if (file.toString().equals("-")) {
            throw new CliException(
                    CliException.USAGE, "A backup is checked once it is saved, so it needs a file's name.");
        }
        ApiClient server = connection.open();
        AtomicOutputFile.write(file, force, tempFile -> {
            HttpURLConnection request = server.longRequest("GET", "/v1/admin/backup");
            InputStream body = server.download(request);
            try (InputStream archive = ProgressDisplay.reading("Saving", request.getContentLengthLong(), body);
                    OutputStream out = Files.newOutputStream(tempFile)) {
                archive.transferTo(out);
            }
            try (InputStream saved =
                    ProgressDisplay.reading("Checking", Files.size(tempFile), Files.newInputStream(tempFile))) {
                ArchiveReader.check(saved);
            } catch (InvalidArchiveException e) {
                throw new CliException(CliException.FAILED, e.getMessage() + " Nothing was saved.");
            }
        });
        long bytes = file.toFile().length();
        connection.show(
                JsonValue.object("file", file.toString(), "bytes", bytes),
                () -> Terminal.print("Saved and checked " + file + " (" + bytes
                        + " bytes). Whoever has it can read every tenant's data."));
    }
}
