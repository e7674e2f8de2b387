package dev.memoir.server.startup;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;

/** An exclusive lock on the data folder. The operating system releases it if the process is killed. */
public final class DataFolder implements Closeable {

    static final String LOCK = "lock";

    private final FileChannel lock;

    private DataFolder(FileChannel lock) {
        this.lock = lock;
    }

    /** Creates the folder if it is missing, with access for its owner only. */
    public static void create(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
            if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }
        }
    }

    /** Whether another process has locked the folder. The check itself takes the lock for an instant. */
    public static boolean inUse(Path folder) throws IOException {
        try (FileChannel lock = openLock(folder)) {
            return lock.tryLock() == null;
        }
    }

    private static FileChannel openLock(Path folder) throws IOException {
        return FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    static DataFolder acquire(Path folder) throws IOException {
        create(folder);
        FileChannel lock = openLock(folder);
        if (lock.tryLock() == null) {
            lock.close();
            throw new StartupException(
                    "Another Memoir is using the data folder " + folder
                            + ".\nStop it, or choose another folder with --data-dir (MEMOIR_DATA_DIR).",
                    null);
        }
        return new DataFolder(lock);
    }

    static StartupException unusable(Path folder, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof AccessDeniedException) {
            reason = "permission denied for " + reason;
        } else if (cause instanceof FileAlreadyExistsException) {
            reason += " is not a folder";
        }
        return new StartupException(
                "Cannot write to the data folder %s: %s.\nMake it writable, or choose another with --data-dir (MEMOIR_DATA_DIR)."
                        .formatted(folder, reason),
                cause);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
