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
 * The file in a data folder that gives MCP clients the server's address. File locks tell whether the server is up, has
 * clients or is being started. The system releases them when a process ends, so they never go stale.
 *
 * <p>A process opens the file once and never closes it, since closing any channel to a file drops all its locks there.
 */
final class ServerAddressFile {
    private static final String FILE_NAME = "address";
    private static final int LONGEST_ADDRESS = 256;

    // The locked bytes lie past the address, since on Windows a lock also forbids reading.
    private static final long SERVER_LOCK = LONGEST_ADDRESS;
    private static final long CLIENT_LOCK = SERVER_LOCK + 1;
    private static final long START_LOCK = SERVER_LOCK + 2;

    private static final Duration POLL_INTERVAL = Duration.ofMillis(250);

    /** How long the server stays up without clients, so that a client can restart without restarting it. */
    private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(10);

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

    /** Called by the server once it is ready. Writes its address, and takes the lock that marks it as up. */
    void publish(URI address) {
        try {
            file.truncate(0).write(StandardCharsets.UTF_8.encode(address + "\n"), 0);
            file.lock(SERVER_LOCK, 1, false);
        } catch (IOException e) {
            throw CliException.ofFile(path, e);
        }
    }

    /** Returns when the last client has left. The server must then exit, since new clients wait to start another. */
    void awaitLastClient() throws InterruptedException {
        try {
            long clientSeenAt = System.nanoTime();
            while (true) {
                FileLock exclusive = file.tryLock(CLIENT_LOCK, 1, false);
                if (exclusive == null) {
                    clientSeenAt = System.nanoTime();
                } else if (System.nanoTime() - clientSeenAt > IDLE_TIMEOUT.toNanos()) {
                    return;
                } else {
                    exclusive.release();
                }
                Thread.sleep(POLL_INTERVAL.toMillis());
            }
        } catch (IOException e) {
            throw CliException.ofFile(path, e);
        }
    }

    /** Marks this process as a client until it ends. */
    void registerClient() throws IOException {
        file.lock(CLIENT_LOCK, 1, true);
    }

    /** Waits until no other client is starting the server. */
    FileLock lockForStart() throws IOException {
        return file.lock(START_LOCK, 1, false);
    }

    /** Returns the address of the folder's server, if one is running and ready. */
    Optional<URI> serverAddress() throws IOException {
        try (FileLock noServer = file.tryLock(SERVER_LOCK, 1, true)) {
            if (noServer != null) {
                return Optional.empty();
            }
        }
        ByteBuffer address = ByteBuffer.allocate(LONGEST_ADDRESS);
        file.read(address, 0);
        return Optional.of(URI.create(
                StandardCharsets.UTF_8.decode(address.flip()).toString().strip()));
    }
}
