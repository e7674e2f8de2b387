package dev.memoir.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.memoir.query.config.ClusterSettings;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnStores;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two nodes as processes, on servers that are killed while writes go on. Without a Qdrant, each has a Lucene index. */
class FaultsIT {
    @TempDir
    private static Path folder;

    private static final Deque<AutoCloseable> OPENED = new ArrayDeque<>();
    private static final Map<String, StoreProcess> SERVERS = new HashMap<>();
    private static final ServerProcess[] NODES = new ServerProcess[2];
    private static OwnStores stores;

    private List<Client> tenant;

    @BeforeAll
    static void startStores() throws Exception {
        String postgres = keep("PostgreSQL", StoreProcess.postgres(folder.resolve("postgres")));
        String mongodb = keep("MongoDB", StoreProcess.mongodb(folder.resolve("mongodb")));
        String qdrant = StoreProcess.hasQdrant()
                ? keep("Qdrant", StoreProcess.qdrant(folder.resolve("qdrant")))
                : ClusterSettings.NO_QDRANT;
        stores = OwnStores.on(postgres, mongodb, qdrant);
    }

    private static String keep(String name, StoreProcess server) {
        OPENED.push(server);
        SERVERS.put(name, server);
        return server.url();
    }

    private static ServerProcess launch(int node, Map<String, String> more) throws IOException {
        ProcessBuilder command = ServerProcess.command(Files.createDirectories(folder.resolve("node" + node)));
        stores.settings().forEach((name, value) -> command.command().add(1, "-D" + name + "=" + value));
        command.environment().putAll(more);
        ServerProcess process = new ServerProcess(command);
        OPENED.push(process);
        return process;
    }

    @BeforeEach
    void mendWhatIsDown() throws IOException {
        for (StoreProcess server : SERVERS.values()) {
            server.start();
        }
        for (int node = 0; node < NODES.length; node++) {
            if (NODES[node] == null || !NODES[node].process().isAlive()) {
                NODES[node] = launch(node, Map.of());
            }
        }
        for (ServerProcess node : NODES) {
            Client root = node.client();
            eventually(() -> root.get("/actuator/health").is(200));
        }
        Client first = NODES[0].client().newTenant();
        tenant = List.of(first, new Client(NODES[1].address(), first.headers()));
    }

    @AfterAll
    static void stopAll() throws Exception {
        while (!OPENED.isEmpty()) {
            OPENED.pop().close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"MongoDB", "Qdrant"})
    void whileAReadStoreIsDownWritesGoOnAndOnlyTheReadsThatNeedItAreRefused(String name) throws Exception {
        StoreProcess server = server(name);
        try (Writers writers = new Writers(tenant)) {
            writers.awaitMore(15);
            server.close();
            writers.awaitMore(15);
            for (Client node : tenant) {
                assertThat(node.post("agents", "{'name':'Late'}").is(201).header("Memoir-Indexed"))
                        .isEqualTo("false");
                node.recall("{'query':'crates'}").refused(503, "UNAVAILABLE").saying(name);
                node.get("memories").is(name.equals("MongoDB") ? 503 : 200);
                assertThat(node.anonymous().get("/actuator/health").is(503).body())
                        .contains(name);
            }
            server.start();
            writers.awaitMore(15);

            assertThat(writers.failures()).isZero();
            writers.verifyOn(tenant.get(1));
        }
    }

    @Test
    void whilePostgresIsDownWritesAreRefusedAndTheirRetriesAreStoredOnce() throws Exception {
        try (Writers writers = new Writers(tenant)) {
            writers.awaitMore(15);
            server("PostgreSQL").close();
            await().atMost(ServerProcess.PATIENCE).until(() -> writers.failures() >= 4);
            assertThat(tenant.get(0).anonymous().get("/actuator/health").is(503).body())
                    .contains("event log");
            server("PostgreSQL").start();
            writers.awaitMore(15);

            writers.verifyOn(tenant.get(0));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void whenANodeIsKilledTheOtherTakesOver(int victim) throws Exception {
        try (Writers writers = new Writers(tenant)) {
            writers.awaitMore(15);
            NODES[victim].kill();
            writers.awaitMore(15);

            writers.verifyOn(tenant.get(1 - victim));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"MongoDB", "Qdrant"})
    void anEmptiedStoreIsFilledAgainAndNoAnswerIsIncompleteMeanwhile(String name) {
        server(name);
        IntStream.range(0, 3)
                .forEach(n -> tenant.get(0)
                        .post("memories/batch", "{'memories':%s}", Client.arrayOf(100, "{'content':'A crate'}"))
                        .is(201));
        String path = name.equals("MongoDB") ? "memories" : "memories/search?q=crate";
        tenant.forEach(node -> eventually(
                () -> assertThat(node.get(path).is(200).number("/total")).isEqualTo(300)));

        if (name.equals("MongoDB")) {
            stores.emptyMongodb();
        } else {
            stores.emptyQdrant();
        }

        List<Reply> replies = new ArrayList<>();
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(ServerProcess.PATIENCE)
                .until(() -> {
                    List<Reply> round =
                            tenant.stream().map(node -> node.get(path)).toList();
                    replies.addAll(round);
                    return round.stream().allMatch(reply -> reply.status() == 200);
                });
        assertThat(replies).allMatch(reply -> reply.status() == 503 || reply.number("/total") == 300);
    }

    @Test
    void aNodeStartsAndTakesWritesWhileTheReadStoresAreDown() throws IOException {
        List<StoreProcess> down = Stream.of("MongoDB", "Qdrant")
                .map(SERVERS::get)
                .filter(Objects::nonNull)
                .toList();
        down.forEach(StoreProcess::close);
        int port = StoreProcess.freePort();
        ServerProcess late = launch(2, Map.of("MEMOIR_PORT", "" + port));
        Client node =
                new Client(URI.create("http://127.0.0.1:" + port), tenant.get(0).headers());
        eventually(() -> node.get("memories").refused(503, "UNAVAILABLE").saying("MongoDB"));
        String id = node.store("{'content':'Written in the dark'}");

        for (StoreProcess server : down) {
            server.start();
        }
        eventually(() -> assertThat(node.recall("{'query':'Written in the dark','threshold':0.99}")
                        .ids())
                .containsExactly(id));
        late.stop();
    }

    private static StoreProcess server(String name) {
        assumeTrue(SERVERS.containsKey(name), "MEMOIR_TEST_QDRANT is not set");
        return SERVERS.get(name);
    }

    private static void eventually(Runnable check) {
        await().atMost(ServerProcess.PATIENCE)
                .ignoreException(UncheckedIOException.class)
                .untilAsserted(check::run);
    }
}
