package dev.memoir.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.memoir.query.config.ClusterSettings;
import dev.memoir.server.startup.MemoirServer;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnStores;
import dev.memoir.server.testing.Receiver;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axonframework.eventhandling.StreamingEventProcessor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two nodes in this process, on the servers that the {@code MEMOIR_TEST_*} settings name. */
class TwoNodesIT {
    @TempDir
    private static Path folder;

    private static final List<MemoirServer> NODES = new ArrayList<>();
    private static OwnStores stores;

    private final Client one =
            Client.of(NODES.get(0).address(), ServerProcess.KEY).newTenant();
    private final Client other = onOther(one);

    @BeforeAll
    static void start() throws InterruptedException {
        assumeTrue(OwnStores.named(), "MEMOIR_TEST_POSTGRES_URL and MEMOIR_TEST_MONGODB_URI are not both set");
        stores = OwnStores.onNamedServers();
        for (String node : List.of("one", "other")) {
            Map<String, String> settings = new HashMap<>(stores.settings());
            settings.putAll(Map.of(
                    "memoir.port",
                    "0",
                    "memoir.data-dir",
                    folder.resolve(node).toString(),
                    "memoir.api-key",
                    ServerProcess.KEY,
                    "memoir.segments",
                    "2",
                    "memoir.webhook.allowed-networks",
                    "127.0.0.1",
                    "memoir.test.board",
                    "true"));
            MemoirServer server = MemoirServer.start(settings);
            NODES.add(server);
            server.awaitReady(progress -> {});
        }
    }

    @AfterAll
    static void stop() {
        NODES.forEach(MemoirServer::close);
        Optional.ofNullable(stores).ifPresent(OwnStores::close);
    }

    private static Client onOther(Client client) {
        return new Client(NODES.get(1).address(), client.headers());
    }

    @Test
    void aWriteOnOneIsReadOnTheOtherAtOnce() {
        for (int n = 0; n < 10; n++) {
            String id = one.store("{'content':'Parcel number p%sq'}", n);

            other.get("memories/" + id).is(200);
            if (!stores.qdrant().equals(ClusterSettings.NO_QDRANT)) {
                assertThat(other.recall("{'query':'Parcel number p%sq','threshold':0.99}", n)
                                .ids())
                        .contains(id);
            }
        }
    }

    @Test
    void aWebhookGetsTheWritesOfBothNodesOnceEachAndInOrder() throws IOException {
        try (Receiver receiver = new Receiver()) {
            String webhook = receiver.subscribe(one);
            List<String> ids = IntStream.range(0, 20)
                    .mapToObj(n -> (n % 2 == 0 ? one : other).store("{'content':'Parcel %s'}", n))
                    .toList();

            receiver.awaitAccepted(ids);
            other.delete(webhook).succeeded();
        }
    }

    @Test
    void ofTwoGuardedWritesToOneMemoryExactlyOneWins() {
        String path = "memories/" + one.store("{'content':'First'}");
        for (int round = 0; round < 10; round++) {
            String tag = one.get(path).header("ETag");
            List<CompletableFuture<Reply>> replies = Stream.of(one, other)
                    .map(node -> CompletableFuture.supplyAsync(
                            () -> node.with("If-Match", tag).patch(path, "{'content':'%s'}", UUID.randomUUID())))
                    .toList();

            assertThat(replies).extracting(reply -> reply.join().status()).containsExactlyInAnyOrder(200, 412);
        }
        assertThat(other.get(path).number("/version")).isEqualTo(11);
    }

    @Test
    void unguardedWritesToTwoFieldsAreBothKept() {
        String path = "memories/" + one.store("{'content':'First'}");
        CompletableFuture<Reply> first = CompletableFuture.supplyAsync(() -> one.patch(path, "{'content':'Second'}"));
        other.patch(path, "{'tags':['kept']}").is(200);
        first.join().is(200);

        one.get(path).has("{'content':'Second','tags':['kept'],'version':3}");
    }

    @Test
    void aRevokedKeyStopsWorkingOnEveryNode() {
        Reply issued = one.post("/v1/admin/keys", "{'scope':'read'}");
        Client holder = Client.of(NODES.get(1).address(), issued.text("/apiKey"));
        holder.get("memories").is(200);
        one.delete("/v1/admin/keys/" + issued.id()).succeeded();

        holder.get("memories").is(401);
    }

    @Test
    void bothNodesRunSegmentsAndSplittingAndMergingThemLosesNothing() throws Exception {
        await().atMost(ServerProcess.PATIENCE)
                .until(() -> views().allMatch(each -> each.processingStatus().size() == 1));
        List<Client> tenants = Stream.generate(Client.of(NODES.get(0).address(), ServerProcess.KEY)::newTenant)
                .limit(4)
                .toList();
        List<Writers> writers = tenants.stream()
                .map(tenant -> new Writers(List.of(tenant, onOther(tenant))))
                .toList();
        try {
            for (int segment : List.of(0, 1)) {
                assertThat(runnerOf(segment)
                                .splitSegment(segment)
                                .get(ServerProcess.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                        .isTrue();
            }
            awaitSegments(4);
            writers.forEach(each -> each.awaitMore(3));
            // The dashboard merges in the same way: the other nodes let go, and one does the merge.
            StreamingEventProcessor merging = views().findFirst().orElseThrow();
            views().skip(1).forEach(StreamingEventProcessor::shutDown);
            await().atMost(ServerProcess.PATIENCE)
                    .until(() -> merging.processingStatus().size() == 4);
            // A node that has just let a segment go, to balance the cluster, declines to merge it until it has it back.
            for (int segment : List.of(2, 1)) {
                await().atMost(ServerProcess.PATIENCE)
                        .until(() -> merging.mergeSegment(segment).get());
            }
            awaitSegments(2);
            views().forEach(StreamingEventProcessor::start);
            writers.forEach(each -> each.awaitMore(3));

            writers.forEach(Writers::stop);
            for (int n = 0; n < tenants.size(); n++) {
                writers.get(n).verifyOn(tenants.get(n));
            }
        } finally {
            writers.forEach(Writers::close);
        }
    }

    private static Stream<StreamingEventProcessor> views() {
        return Board.SHOWN.stream().filter(processor -> processor.getName().startsWith("views"));
    }

    private static StreamingEventProcessor runnerOf(int segment) {
        return await().atMost(ServerProcess.PATIENCE)
                .until(
                        () -> views().filter(each -> each.processingStatus().containsKey(segment))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    private static void awaitSegments(int segments) {
        await().atMost(ServerProcess.PATIENCE).until(() -> {
            List<Integer> masks = views().flatMap(each -> each.processingStatus().values().stream())
                    .map(status -> status.getSegment().getMask())
                    .toList();
            return masks.equals(Collections.nCopies(segments, segments - 1));
        });
    }
}
