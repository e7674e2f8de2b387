package dev.memoir.server.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.query.adapter.lucene.LuceneReadStores;
import dev.memoir.query.adapter.mongo.MongoAddress;
import dev.memoir.query.adapter.mongo.MongoConnection;
import dev.memoir.query.config.ClusterReadStores;
import dev.memoir.query.config.ClusterSettings;
import dev.memoir.query.port.ReadStores;
import dev.memoir.server.startup.BackupRestorer;
import dev.memoir.server.startup.MemoirServer;
import dev.memoir.server.testing.axonserver.LoopbackAxonServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.springframework.util.FileSystemUtils;

/** A server in this process that one test may stop, tamper with and start again. It is a cluster's node when tests ask for that. */
public final class OwnServer implements AutoCloseable {
    private final Path data;
    private final Optional<OwnStores> cluster;
    private final Map<String, String> settings = new HashMap<>();
    private Optional<LoopbackAxonServer> axon = Optional.empty();
    private MemoirServer server;

    public OwnServer() throws IOException {
        this(OwnStores.ifAskedFor());
        axon = LoopbackAxonServer.ifAskedFor();
        axon.ifPresent(log -> settings.putAll(log.settings()));
    }

    /** @param cluster is removed when this is closed */
    public OwnServer(Optional<OwnStores> cluster) throws IOException {
        this.cluster = cluster;
        data = Files.createTempDirectory("memoir-test");
        settings.putAll(
                Map.of("memoir.port", "0", "memoir.data-dir", data.toString(), "memoir.api-key", ServerProcess.KEY));
        cluster.ifPresent(stores -> settings.putAll(stores.settings()));
    }

    /** For tests of the backup route, which a log in Axon Server does not have. */
    public static OwnServer withLogInSql() throws IOException {
        return new OwnServer(OwnStores.ifAskedFor());
    }

    /** Returns a client with the root key once the server is ready. The settings stay for later starts. */
    public Client start(Map<String, String> more) throws InterruptedException {
        settings.putAll(more);
        server = MemoirServer.start(settings);
        server.awaitReady(progress -> {});
        return Client.of(server.address(), ServerProcess.KEY);
    }

    /** Starts again with the same settings, and returns while the read stores may still be catching up. */
    public Client startWithoutWaiting() {
        server = MemoirServer.start(settings);
        return Client.of(server.address(), ServerProcess.KEY);
    }

    public Client startWithoutWaiting(Map<String, String> more) {
        settings.putAll(more);
        return startWithoutWaiting();
    }

    /** Changes a stopped embedded server's database behind its back. */
    public void inEmbeddedLog(String sql) throws SQLException {
        try (Connection log = DriverManager.getConnection("jdbc:sqlite:" + data.resolve("log/memoir.db"));
                Statement statement = log.createStatement()) {
            statement.executeUpdate(sql);
        }
    }

    /** Before the first start. */
    public void restore(byte[] archive) {
        BackupRestorer.Source source = purpose -> new ByteArrayInputStream(archive);
        cluster.ifPresentOrElse(
                stores -> BackupRestorer.intoPostgres(source, settings.get("memoir.postgres-url")),
                () -> BackupRestorer.intoFolder(source, data.toString()));
    }

    /** What another node needs to join this one. */
    public Map<String, String> clusterSettings() {
        return cluster.orElseThrow().settings();
    }

    public void awaitOnlyGeneration(String name) {
        await().atMost(ServerProcess.PATIENCE)
                .untilAsserted(() ->
                        inReadStores(stores -> assertThat(stores.generations()).containsExactly(name)));
    }

    public void stop() {
        Optional.ofNullable(server).ifPresent(MemoirServer::close);
        server = null;
    }

    /** Reaches the read stores behind the server's back. Open one only while the server is stopped. */
    public void inReadStores(Consumer<ReadStores> work) {
        ReadStores local = new LuceneReadStores(data.resolve("read"));
        cluster.ifPresentOrElse(
                own -> {
                    String uri = settings.get("memoir.mongodb-uri");
                    try (MongoConnection mongo = new MongoConnection(new MongoAddress(uri));
                            ClusterReadStores stores = new ClusterReadStores(
                                    new ClusterSettings(uri, own.qdrant(), null, own.name(), 1), mongo, local, 1)) {
                        work.accept(stores);
                    }
                },
                () -> work.accept(local));
    }

    @Override
    public void close() throws IOException {
        stop();
        axon.ifPresent(LoopbackAxonServer::close);
        cluster.ifPresent(OwnStores::close);
        FileSystemUtils.deleteRecursively(data);
    }
}
