package dev.memoir.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.memoir.server.startup.StartupException;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.OwnStores;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import dev.memoir.server.testing.axonserver.Dashboard;
import dev.memoir.server.testing.axonserver.EventService.Fault;
import dev.memoir.server.testing.axonserver.LoopbackAxonServer;
import io.axoniq.axonserver.grpc.control.EventProcessorInfo;
import io.axoniq.axonserver.grpc.event.Event;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Nodes whose real connector talks to a {@link LoopbackAxonServer} with Axon Server's default limit of 4 MB. */
class AxonServerIT {
    private static final String VIEWS = "views-1";

    /** Sealing makes its event a third larger, which is 43 KB. It is metadata, so that little is embedded. */
    private static final String HEAVY = "{'content':'Heavy','metadata':{'pad':'" + "x".repeat(32_000) + "'}}";

    private LoopbackAxonServer axon;
    private OwnServer node;

    @BeforeAll
    static void needsTheStores() {
        assumeTrue(OwnStores.named(), "MEMOIR_TEST_POSTGRES_URL and MEMOIR_TEST_MONGODB_URI are not both set");
    }

    @BeforeEach
    void open() throws IOException {
        axon = new LoopbackAxonServer(LoopbackAxonServer.DEFAULT_LIMIT);
        node = new OwnServer(Optional.of(OwnStores.onNamedServers()));
    }

    @AfterEach
    void close() throws IOException {
        node.close();
        axon.close();
    }

    @Test
    void aBacklogOverTheMessageLimitArrivesInWholeCommands() throws InterruptedException {
        Client root = node.start(axon.settings());
        axon.events().fail(Fault.REFUSE_APPENDS);
        for (int batch = 0; batch < 8; batch++) {
            storeHeavy(root, 20).is(201);
        }

        axon.events().fail(Fault.LOSE_NEXT_CONFIRMATION);

        awaitMemories(root, 160);
        assertThat(memoriesInEachTransaction()).hasSizeGreaterThan(1).allMatch(memories -> memories % 20 == 0);
        assertThat(axon.events().transactions().stream().flatMap(List::stream))
                .allSatisfy(event -> assertThat(event.getMetaDataMap()).hasSize(3));
    }

    @Test
    void aCommandOverALimitThatTheNodeDoesNotKnowIsRefusedOrArrivesInParts() throws InterruptedException {
        Client root = node.start(axon.settings());

        // The command itself fits the server's limit, and only its sealed events do not.
        storeHeavy(root, 100).is(201);
        store(root, 1, "{'content':'Behind it'}").is(201);
        store(root, 20, "{'content':'" + "x".repeat(250_000) + "'}").refused(413, "TOO_LARGE");

        awaitMemories(root, 101);
    }

    @Test
    void aCommandOverTheNodesOwnLimitIsRefusedAndLeavesNothing() throws InterruptedException {
        Client root = node.start(withAxonServer(Map.of("axon.axonserver.max-message-size", "1000000")));

        // The first fits as a command, and not as events. The second fits as neither.
        storeHeavy(root, 28).refused(413, "TOO_LARGE").saying("Axon Server");
        storeHeavy(root, 40).refused(413, "TOO_LARGE").saying("Axon Server");
        storeHeavy(root, 20).is(201);

        awaitMemories(root, 20);
    }

    @Test
    void anAxonServerThatHasLostEventsIsRefusedUntilTheyAreBack() throws InterruptedException {
        Client root = node.start(axon.settings());
        root.store("{'content':'Before the backup'}");
        List<List<Event>> older = axon.events().transactions();
        root.store("{'content':'After the backup'}");

        List<List<Event>> whole = replaceEvents(older);

        eventually(() -> assertThat(root.get("/actuator/health").is(503).body()).contains("an older backup"));
        eventually(() -> root.post("memories", "{'content':'Would fork the log'}")
                .refused(503, "UNAVAILABLE")
                .saying("an older backup"));
        node.stop();
        assertThatThrownBy(node::startWithoutWaiting)
                .isInstanceOf(StartupException.class)
                .hasMessageContaining("Axon Server was restored from an older backup");
        assertThat(replaceEvents(List.of())).isEqualTo(older);
        assertThatThrownBy(node::startWithoutWaiting)
                .isInstanceOf(StartupException.class)
                .hasMessageContaining("Axon Server is empty");

        // A node that starts during an outage learns of the loss later, and of its repair without a restart.
        axon.close();
        Client again = node.startWithoutWaiting();
        axon.start();
        eventually(() -> again.get("memories").refused(503, "UNAVAILABLE").saying("Axon Server is empty"));
        assertThat(replaceEvents(whole)).isEmpty();
        awaitMemories(again, 2);
        eventually(() -> again.post("memories", "{'content':'Works again'}").is(201));
    }

    @Test
    void twoNodesLoseAndRepeatNothingWhenTheirConnectionsAreDropped() throws Exception {
        Client first = node.start(axon.settings()).newTenant();
        try (OwnServer other = new OwnServer(Optional.empty())) {
            Client second = Client.of(
                    other.start(withAxonServer(node.clusterSettings())).server(), first.key());
            try (Writers writers = new Writers(List.of(first, second))) {
                for (int drop = 0; drop < 3; drop++) {
                    writers.awaitMore(10);
                    axon.dropConnections();
                }
                writers.awaitMore(10);

                writers.verifyOn(second);
            }
        }
    }

    @Test
    void theDashboardPausesSplitsAndMergesAProjection() throws InterruptedException {
        Client root = node.start(axon.settings());
        Dashboard dashboard = axon.dashboard();
        awaitSegments(1);
        eventually(() -> assertThat(dashboard.reports("saga-tiering")).hasSize(1));

        dashboard.pause(VIEWS);
        awaitSegments(0);
        Reply unseen =
                root.post("memories", "{'content':'Written during the pause'}").is(201);
        assertThat(unseen.header("Memoir-Indexed")).isEqualTo("false");
        root.get("memories/" + unseen.id()).notFound();

        dashboard.start(VIEWS);
        awaitSegments(1);
        awaitMemories(root, 1);

        Client tenant = root.newTenant();
        try (Writers writers = new Writers(List.of(tenant))) {
            dashboard.split(VIEWS, 0);
            awaitSegments(2);
            writers.awaitMore(10);
            dashboard.merge(VIEWS, 0);
            awaitSegments(1);
            writers.awaitMore(10);

            writers.verifyOn(tenant);
        }
    }

    @Test
    void aReaderBuffersAtMost64Events() throws InterruptedException {
        Client root = node.start(axon.settings());

        store(root, 100, "{'content':'One of many'}").is(201);

        awaitMemories(root, 100);
        assertThat(axon.events().mostPermits()).isEqualTo(64);
    }

    private Map<String, String> withAxonServer(Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(settings);
        all.putAll(axon.settings());
        return all;
    }

    /** Restarts Axon Server with other data, and returns what it had. */
    private List<List<Event>> replaceEvents(List<List<Event>> backup) {
        axon.close();
        List<List<Event>> before = axon.events().transactions();
        axon.events().restore(backup);
        axon.start();
        return before;
    }

    private List<Long> memoriesInEachTransaction() {
        return axon.events().transactions().stream()
                .map(events -> events.stream()
                        .filter(event -> event.getPayload().getType().equals("memory.stored"))
                        .count())
                .toList();
    }

    private void awaitSegments(int segments) {
        eventually(() -> assertThat(axon.dashboard().reports(VIEWS))
                .singleElement()
                .satisfies(report -> assertThat(report.getSegmentStatusList())
                        .extracting(EventProcessorInfo.SegmentStatus::getOnePartOf)
                        .isEqualTo(Collections.nCopies(segments, segments))));
    }

    private static Reply storeHeavy(Client client, int memories) {
        return store(client, memories, HEAVY);
    }

    private static Reply store(Client client, int memories, String memory) {
        return client.with("Prefer", "respond-async")
                .post("memories/batch", "{'memories':%s}", Client.arrayOf(memories, memory));
    }

    private static void awaitMemories(Client client, int total) {
        eventually(() -> assertThat(client.get("memories?limit=1").is(200).number("/total"))
                .isEqualTo(total));
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(ServerProcess.PATIENCE).untilAsserted(assertion);
    }
}
