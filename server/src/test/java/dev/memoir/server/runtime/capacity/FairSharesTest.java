package dev.memoir.server.runtime.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.LoopbackLlm;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import dev.memoir.server.testing.StalledClients;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;

/** One tenant takes all that it can of a small server, and another is still served. */
@Tag("slow")
class FairSharesTest {

    private static final int THREADS = 40;
    private static final int WORKERS_OF_ONE_TENANT = 16;
    private static final int STREAMS_OF_ONE_TENANT = 2;
    private static final String STALLED_BODY = "Content-Length: 100\r\n\r\n{";
    private static final String HALF_MEGABYTE = "x".repeat(500_000);

    private static OwnServer server;
    private static LoopbackLlm llm;
    private static Client root;

    private final Client api = root.newTenant();
    private final Client other = root.newTenant();

    @AutoClose
    private final StalledClients stalled = new StalledClients();

    /** Budgets of 8 MB for bodies and for replies. */
    static class SmallHeap {
        @Bean
        @Primary
        Capacities smallCapacities() {
            return new Capacities(THREADS, 128L << 20, 2, Duration.ofSeconds(5));
        }
    }

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        llm = new LoopbackLlm();
        server = OwnServer.withLogInSql();
        root = server.start(Map.of(
                "spring.main.sources",
                SmallHeap.class.getName(),
                "server.tomcat.threads.max",
                String.valueOf(THREADS),
                "server.tomcat.connection-timeout",
                "5m",
                "memoir.llm.url",
                llm.url(),
                "memoir.llm.model",
                "test"));
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
        llm.close();
    }

    @Test
    void pastItsShareOfTheWorkersATenantIsRefusedInEachApisShape() throws IOException {
        for (int i = 0; i < 3 * THREADS; i++) {
            stalled.open(api, "POST /v1/memory/memories", STALLED_BODY);
        }

        await().untilAsserted(() -> api.get("memories").refused(503, "UNAVAILABLE"));
        assertThat(api.get("memories").header("Retry-After")).isEqualTo("1");
        assertThat(api.get("/agents/a/memory").is(503).text("/error/category")).isEqualTo("Unavailable");
        assertThat(api.get("/api/memory").is(503).text("/error")).contains("too many requests");
        assertOthersAreServed();

        stalled.close();
        await().untilAsserted(() -> api.get("memories").is(200));
    }

    @Test
    void clientsWithoutAKeyCannotHoldTheThreads() throws IOException {
        for (int i = 0; i < 2 * THREADS; i++) {
            assertThat(StalledClients.statusOf(stalled.open(api.anonymous(), "POST /v1/memory/memories", STALLED_BODY)))
                    .isEqualTo(401);
            stalled.open(api.anonymous(), "POST /v1/session", STALLED_BODY);
            stalled.open(api.anonymous(), "GET /actuator/health", STALLED_BODY);
        }

        assertOthersAreServed();
    }

    @Test
    void aBodyWithoutAKeyMustBeSmall() {
        await().untilAsserted(() -> api.anonymous()
                .post("/v1/session", "{'apiKey':'%s'}", HALF_MEGABYTE)
                .refused(413, "TOO_LARGE")
                .saying("256 KB"));
    }

    @Test
    void pastItsShareOfTheStreamsATenantGetsNoMoreOfThem() throws IOException {
        for (int i = 0; i < STREAMS_OF_ONE_TENANT; i++) {
            stalled.open(api, "POST /v1/memory/import", STALLED_BODY);
        }

        await().atMost(ServerProcess.PATIENCE)
                .untilAsserted(() -> api.get("export").is(503));
        api.post("import", "{'content':'a'}").refused(503, "UNAVAILABLE");
        api.get("memories").is(200);
        await().atMost(ServerProcess.PATIENCE)
                .untilAsserted(() -> other.get("export").is(200));
    }

    @Test
    void aChunkedUploadHoldsOnlyWhatHasArrived() throws IOException {
        String chunk = "{\"value\":\"" + HALF_MEGABYTE;
        Socket upload = stalled.open(
                api,
                "PUT /agents/a/memory/slow",
                "Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n".formatted(chunk.length(), chunk));

        other.put("/agents/a/memory/k", "{'value':1%s}", " ".repeat(20_000_000)).is(200);

        StalledClients.send(upload, "2\r\n\"}\r\n0\r\n\r\n");
        assertThat(StalledClients.statusOf(upload)).isEqualTo(200);
    }

    @Test
    void largeBodiesAndRepliesOfOneTenantWaitTheirTurn() {
        ExecutorService clients = Executors.newFixedThreadPool(WORKERS_OF_ONE_TENANT / 4);
        try {
            List<CompletableFuture<Reply>> replies = IntStream.range(0, 12)
                    .mapToObj(n -> CompletableFuture.supplyAsync(
                            () -> {
                                api.put(
                                                "/agents/a/memory/k" + n % 4,
                                                "{'value':'%s'%s}",
                                                HALF_MEGABYTE,
                                                " ".repeat(5_000_000))
                                        .is(200);
                                return api.get("events");
                            },
                            clients))
                    .toList();

            assertThat(replies)
                    .allSatisfy(reply ->
                            assertThat(reply.join().is(200).each("type")).contains("entry.written"));
        } finally {
            clients.shutdown();
        }
    }

    @Test
    void repliesThatAreNotReadUseUpOnlyTheirTenantsShare() throws IOException {
        fillWithLargeAgents(api, 130);
        fillWithLargeAgents(other, 10);

        assertThat(StalledClients.statusOf(stalled.open(api, "GET /v1/memory/agents?limit=130", "\r\n")))
                .isEqualTo(200);

        api.get("agents?limit=130").refused(503, "UNAVAILABLE").saying("large replies");
        assertThat(api.get("agents?limit=2").is(200).ids()).hasSize(2);
        assertThat(other.get("agents").is(200).ids()).hasSize(10);
        stalled.close();
        assertThat(api.get("agents?limit=130").is(200).ids()).hasSize(130);
    }

    @Test
    void anImportCountsTheItemThatItIsReadingAgainstTheBudgetForBodies() throws IOException {
        String start = "[{\"uuid\":\"c\",\"name\":\"n\",\"chat_messages\":[],\"padding\":[" + "1,".repeat(3_000_000);
        stalled.open(api, "POST /v1/memory/import", "Content-Length: 99000000\r\n\r\n" + start);

        await().atMost(ServerProcess.PATIENCE)
                .untilAsserted(() -> assertThat(
                                api.post("import", start + "1]}]").is(503).body())
                        .contains("large requests"));
        other.put("/agents/a/memory/k", "{'value':'%s'}", HALF_MEGABYTE).is(200);
    }

    @Test
    void pastItsShareOfWaitingAddsATenantIsRefusedBeforeAnythingIsStored() throws IOException {
        CompletableFuture<String> answer = new CompletableFuture<>();
        llm.answers(answer::join);
        String add = Client.json(
                "{'user_id':'%s','async_mode':false,'messages':[{'role':'user','content':'I live in Oslo'}]}");
        try {
            for (int i = 0; i < WORKERS_OF_ONE_TENANT / 2; i++) {
                String body = add.formatted("user" + i);
                stalled.open(
                        api, "POST /mem0/v3/memories/add/", "Content-Length: " + body.length() + "\r\n\r\n" + body);
            }
            await().atMost(ServerProcess.PATIENCE)
                    .untilAsserted(() -> api.get("memories?origin=message").has("{'total':8}"));

            api.post("/mem0/v3/memories/add/", add, "late").is(503);

            api.get("memories?userId=late").has("{'total':0}");
            assertOthersAreServed();
        } finally {
            answer.complete("{\"facts\":[]}");
        }
    }

    private static void fillWithLargeAgents(Client tenant, int count) {
        String text = "x".repeat(32_000);
        for (int i = 0; i < count; i++) {
            tenant.post("agents", "{'name':'n','description':'%s','instructions':'%s'}", text, text)
                    .is(201);
        }
    }

    private void assertOthersAreServed() {
        api.anonymous().get("/actuator/health").is(200);
        other.store("{'content':'Tea at five'}");
    }
}
