package dev.memoir.server.adapter.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes a temporary file that only its owner can read, and renames it once it is complete and on disk. */
final class AtomicOutputFile {
    interface ContentWriter {
        void writeTo(Path tempFile) throws IOException;
    }

    private AtomicOutputFile() {}

    static void write(Path file, boolean replace, ContentWriter writer) {
        if (Files.exists(file) && !(replace && Files.isRegularFile(file))) {
            throw new CliException(
                    CliException.FAILED,
                    file
                            + (Files.isRegularFile(file)
                                    ? " exists. Add --force to replace it."
                                    : " is not a plain file."));
        }
        try {
            Path tempFile = Files.createTempFile(file.toAbsolutePath().resolveSibling(""), ".memoir", ".part");
            // This removes the temporary file after a failure, and after Ctrl-C.
            tempFile.toFile().deleteOnExit();
            writer.writeTo(tempFile);
            try (FileChannel written = FileChannel.open(tempFile, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(tempFile, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw CliException.ofFile(file, e);
        }
    }
}
