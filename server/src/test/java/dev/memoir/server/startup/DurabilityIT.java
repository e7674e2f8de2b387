package dev.memoir.server.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.value.Limits;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class DurabilityIT {

    private static final int WRITERS = 4;

    @TempDir
    private Path folder;

    @Test
    void everyAcknowledgedMemorySurvivesAKill() throws Exception {
        Map<String, String> acknowledged = new ConcurrentHashMap<>();
        ExecutorService pool = Executors.newFixedThreadPool(WRITERS);
        try (ServerProcess server = ServerProcess.serve(folder)) {
            Client api = server.client();
            AtomicInteger serial = new AtomicInteger();
            // Half of the writers do not wait, so the kill also finds the read stores behind the log.
            List<Future<?>> writers = IntStream.range(0, WRITERS)
                    .mapToObj(n -> n % 2 == 0 ? api : api.with("Prefer", "respond-async"))
                    .<Future<?>>map(writer -> pool.submit(() -> {
                        for (int n = serial.incrementAndGet(); n < 5000; n = serial.incrementAndGet()) {
                            String word = "crate" + n + "q";
                            acknowledged.put(writer.store("{'content':'Shipped %s today'}", word), word);
                        }
                    }))
                    .toList();
            await().atMost(ServerProcess.PATIENCE).until(() -> acknowledged.size() >= 150);
            server.kill();
            writers.forEach(writer -> assertThatThrownBy(writer::get).hasCauseInstanceOf(UncheckedIOException.class));
        } finally {
            pool.shutdownNow();
        }

        try (ServerProcess server = ServerProcess.serve(folder)) {
            Client api = server.client();
            acknowledged.forEach((id, word) -> {
                assertThat(api.get("memories/" + id).text("/content")).contains(word);
                assertThat(api.get("memories/search?q=" + word).ids()).containsExactly(id);
            });
            awaitVectors(api);
            acknowledged.forEach(
                    (id, word) -> assertThat(api.recall("{'query':'Shipped %s today','threshold':0.99}", word)
                                    .ids())
                            .contains(id));
            assertThat(api.get("memories").number("/total"))
                    .isBetween((long) acknowledged.size(), (long) acknowledged.size() + WRITERS);
        }
    }

    @Test
    void deletedReadStoresAreRebuiltToTheSameAnswers() throws IOException {
        List<JsonNode> before;
        try (ServerProcess server = ServerProcess.serve(folder)) {
            Client api = server.client();
            api.post("agents", "{'id':'guide','name':'Guide'}").is(201);
            String collection = api.post("collections", "{'name':'Walks'}").id();
            String walks = IntStream.range(0, 100)
                    .mapToObj(n -> Client.json("{'content':'A walk of %s miles by the river'}", n))
                    .toList()
                    .toString();
            List<String> ids = api.post(
                            "memories/batch",
                            "{'agentId':'guide','collectionId':'%s','memories':%s}",
                            collection,
                            walks)
                    .ids();
            api.patch("memories/" + ids.get(0), "{'content':'A climb to the summit'}")
                    .is(200);
            api.delete("memories/" + ids.get(1)).is(200);
            before = answers(api);
            server.stop();
        }

        assertThat(FileSystemUtils.deleteRecursively(folder.resolve("data/read")))
                .isTrue();

        try (ServerProcess server = ServerProcess.serve(folder)) {
            assertThat(answers(server.client())).isEqualTo(before);
        }
    }

    @Test
    void aRetryAfterAKillReturnsTheFirstResult() throws IOException {
        Function<ServerProcess, Reply> attempt = server -> server.client()
                .with("Idempotency-Key", "k")
                .post("memories", "{'content':'Paid once'}")
                .is(201);
        String first;
        try (ServerProcess server = ServerProcess.serve(folder)) {
            first = attempt.apply(server).body();
        }

        try (ServerProcess server = ServerProcess.serve(folder)) {
            assertThat(attempt.apply(server).body()).isEqualTo(first);
            server.client().get("memories").has("{'total':1}");
        }
    }

    @Test
    void manyLargeBodiesAtOnceFitInASmallHeap() throws IOException {
        String item = Client.json("{'content':'%s','agentId':'nobody'}", "x".repeat(Limits.CONTENT_BYTES));
        byte[] batch = Client.json("{'memories':%s}", Client.arrayOf(100, item)).getBytes(StandardCharsets.UTF_8);
        // Parsing 600 MB is enough work for the optimising compiler to pay for itself.
        ProcessBuilder command = ServerProcess.command(folder);
        command.command().remove("-XX:TieredStopAtLevel=1");
        try (ServerProcess server = new ServerProcess(command)) {
            Client api = server.client();

            List<CompletableFuture<Reply>> replies = IntStream.range(0, 24)
                    .mapToObj(n -> CompletableFuture.supplyAsync(
                            () -> api.send(
                                    "POST",
                                    "memories/batch",
                                    HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(batch))),
                            task -> new Thread(task).start()))
                    .toList();

            assertThat(replies.stream().map(reply -> reply.join().status()))
                    .contains(404)
                    .isSubsetOf(404, 503);
            api.store("{'content':'Still here'}");
            assertThat(server.output()).doesNotContain("OutOfMemoryError");
        }
    }

    private static List<JsonNode> answers(Client api) {
        awaitVectors(api);
        Stream<JsonNode> lists = Stream.of(
                        "agents", "collections", "memories?limit=1000", "memories/search?q=river+walk&limit=1000")
                .map(path -> api.get(path).succeeded().json());
        // A recall counts as an access, so only its order is compared.
        JsonNode ranking = JsonMapper.shared()
                .valueToTree(api.recall("{'query':'mountain hiking'}").ids());
        List<JsonNode> answers = Stream.concat(lists, Stream.of(ranking)).toList();
        answers.forEach(answer -> answer.findParents("accessCount")
                .forEach(memory -> ((ObjectNode) memory).remove(List.of("accessCount", "lastAccessedAt"))));
        return answers;
    }

    private static void awaitVectors(Client api) {
        await().atMost(ServerProcess.PATIENCE)
                .untilAsserted(() -> api.get("/v1/admin/status").has("{'pendingVectors':0}"));
    }
}
