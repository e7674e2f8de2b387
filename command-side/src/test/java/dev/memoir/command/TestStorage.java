package dev.memoir.command;

import dev.memoir.command.adapter.postgres.PostgresBackend;
import dev.memoir.command.adapter.sqlite.SqliteBackend;
import dev.memoir.command.runtime.database.Database;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.util.FileSystemUtils;

/** An empty database for one test, and the nodes that the test starts on it. */
public final class TestStorage implements AutoCloseable {

    private final boolean postgres;
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final AtomicReference<Duration> skew = new AtomicReference<>(Duration.ZERO);
    private Path folder;
    private String url;

    private TestStorage(boolean postgres) {
        this.postgres = postgres;
    }

    public static TestStorage sqlite() {
        return new TestStorage(false);
    }

    /** The test is skipped where no PostgreSQL can be had. */
    public static TestStorage postgres() {
        return new TestStorage(true);
    }

    public TestNode start() {
        return start(postgresUrl());
    }

    /** Starts a node that has further beans. */
    public TestNode startWith(Object... beans) {
        return start(postgresUrl(), beans);
    }

    public TestNode start(String postgresUrl, Object... beans) {
        return closeLater(
                new TestNode(folder(), postgresUrl, () -> Instant.now().plus(skew.get()), beans));
    }

    /** The database alone, which is quicker to open than a node. */
    public Database open() {
        return closeLater(new Database(postgres ? PostgresBackend.open(postgresUrl()) : SqliteBackend.open(file())));
    }

    public void moveClock(Duration by) {
        skew.updateAndGet(by::plus);
    }

    public Path file() {
        return folder().resolve("log").resolve("memoir.db");
    }

    public String postgresUrl() {
        if (url == null) {
            url = postgres ? closeLater(PostgresServer.newDatabase()).url() : "";
        }
        return url;
    }

    public <T extends AutoCloseable> T closeLater(T resource) {
        opened.push(resource);
        return resource;
    }

    private Path folder() {
        if (folder == null) {
            try {
                // SQLite's driver would read these characters as parts of a URL.
                folder = Files.createTempDirectory("memoir #1 50% ");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            closeLater(() -> FileSystemUtils.deleteRecursively(folder));
        }
        return folder;
    }

    @Override
    public void close() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }
}
