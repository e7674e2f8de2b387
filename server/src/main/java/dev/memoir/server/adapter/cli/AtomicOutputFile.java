package dev.memoir.server.adapter.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** A file for its owner alone, which gets its name only once it is whole and on disk. */
final class AtomicOutputFile {
    interface Filling {
        void fill(Path draft) throws IOException;
    }

    private AtomicOutputFile() {}

    static void write(Path file, boolean replace, Filling filling) {
        if (Files.exists(file) && !(replace && Files.isRegularFile(file))) {
            throw new CliException(
                    CliException.FAILED,
                    file
                            + (Files.isRegularFile(file)
                                    ? " exists. Add --force to replace it."
                                    : " is not a plain file."));
        }
        try {
            Path draft = Files.createTempFile(file.toAbsolutePath().resolveSibling(""), ".memoir", ".part");
            // This covers a failure and Ctrl-C alike.
            draft.toFile().deleteOnExit();
            filling.fill(draft);
            try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw CliException.ofFile(file, e);
        }
    }
}
