package dev.memoir.server.adapter.cli;

import dev.memoir.server.startup.DataFolder;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;

/**
 * The file in a data folder by which MCP clients find its server, and the server knows of them. It holds the server's
 * address. All else is said by locks, which the system lets go of when a process ends, so nothing goes stale.
 *
 * <p>A process opens it once and never closes it, since closing any channel to a file drops all its locks there.
 */
final class ServerAddressFile {
    private static final String FILE_NAME = "address";
    private static final int LONGEST_ADDRESS = 256;

    // The locked bytes lie past the address, since on Windows a lock also forbids reading.
    private static final long SERVING = LONGEST_ADDRESS;
    private static final long ATTENDING = SERVING + 1;
    private static final long STARTING = SERVING + 2;

    private static final Duration GLANCE = Duration.ofMillis(250);

    /** Lets a client restart without the server doing so too. */
    private static final Duration LINGER = Duration.ofSeconds(10);

    private final Path path;
    private final FileChannel file;

    private ServerAddressFile(Path path, FileChannel file) {
        this.path = path;
        this.file = file;
    }

    static boolean existsIn(Path folder) {
        return Files.exists(folder.resolve(FILE_NAME));
    }

    static ServerAddressFile in(Path folder) {
        Path path = folder.resolve(FILE_NAME);
        try {
            DataFolder.create(folder);
            return new ServerAddressFile(
                    path,
                    FileChannel.open(
                            path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE));
        } catch (IOException e) {
            throw CliException.ofFile(path, e);
        }
    }

    /** For the server, once it is ready. */
    void announce(URI address) {
        try {
            file.truncate(0).write(StandardCharsets.UTF_8.encode(address + "\n"), 0);
            file.lock(SERVING, 1, false);
        } catch (IOException e) {
            throw CliException.ofFile(path, e);
        }
    }

    /** For the server, which must then exit: a client that comes later waits for that, and starts another. */
    void awaitLastClient() throws InterruptedException {
        try {
            long attendedAt = System.nanoTime();
            while (true) {
                FileLock alone = file.tryLock(ATTENDING, 1, false);
                if (alone == null) {
                    attendedAt = System.nanoTime();
                } else if (System.nanoTime() - attendedAt > LINGER.toNanos()) {
                    return;
                } else {
                    alone.release();
                }
                Thread.sleep(GLANCE.toMillis());
            }
        } catch (IOException e) {
            throw CliException.ofFile(path, e);
        }
    }

    /** For a client. It counts as one until its process ends. */
    void attend() throws IOException {
        file.lock(ATTENDING, 1, true);
    }

    /** Waits until no other client is starting the server. */
    FileLock turnToStart() throws IOException {
        return file.lock(STARTING, 1, false);
    }

    /** Where the folder's server is, if one is running and ready. */
    Optional<URI> server() throws IOException {
        try (FileLock vacant = file.tryLock(SERVING, 1, true)) {
            if (vacant != null) {
                return Optional.empty();
            }
        }
        ByteBuffer address = ByteBuffer.allocate(LONGEST_ADDRESS);
        file.read(address, 0);
        return Optional.of(URI.create(
                StandardCharsets.UTF_8.decode(address.flip()).toString().strip()));
    }
}
