package dev.memoir.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Keeps storing memories, and remembers which were acknowledged. A write that fails is sent again, to the next node. */
final class Writers implements AutoCloseable {
    private static final int MAX_WRITES = 3000;

    private final List<Client> nodes;
    private final Map<String, String> acknowledged = new ConcurrentHashMap<>();
    private final AtomicInteger serial = new AtomicInteger();
    private final AtomicInteger failures = new AtomicInteger();
    private final ScheduledExecutorService threads;
    private final List<Future<?>> running = new ArrayList<>();

    /** @param nodes one key, on each node */
    Writers(List<Client> nodes) {
        this(nodes, 2, Duration.ofMillis(50));
    }

    /** @param pause between the writes of each writer */
    Writers(List<Client> nodes, int count, Duration pause) {
        this.nodes = nodes;
        this.threads = Executors.newScheduledThreadPool(count);
        for (int n = 0; n < count; n++) {
            // Half do not wait for the indexes, so that a fault also finds the read stores behind the log.
            String preference = n % 2 == 0 ? "respond-async" : "return=representation";
            running.add(threads.scheduleWithFixedDelay(
                    () -> write(preference), pause.toMillis() * n / count, pause.toMillis(), TimeUnit.MILLISECONDS));
        }
    }

    private void write(String preference) {
        int number = serial.incrementAndGet();
        assertThat(number).isLessThan(MAX_WRITES);
        String word = "crate" + number + "q";
        AtomicInteger turn = new AtomicInteger(number);
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .atMost(ServerProcess.PATIENCE)
                .until(() -> {
                    Client node = nodes.get(turn.getAndIncrement() % nodes.size())
                            .with("Prefer", preference)
                            .with("Idempotency-Key", word);
                    try {
                        Reply reply = node.post("memories", "{'content':'Shipped %s today'}", word);
                        if (reply.status() != 503) {
                            acknowledged.put(reply.is(201).id(), word);
                            return true;
                        }
                    } catch (UncheckedIOException nodeIsDown) {
                        // As for a 503: nobody knows whether it was stored, and the key makes it safe to ask again.
                    }
                    failures.incrementAndGet();
                    return false;
                });
    }

    int failures() {
        return failures.get();
    }

    void awaitMore(int writes) {
        int goal = acknowledged.size() + writes;
        await().atMost(ServerProcess.PATIENCE).until(() -> acknowledged.size() >= goal);
    }

    void stop() {
        if (!threads.isShutdown()) {
            running.forEach(writer -> assertThat(writer).isNotDone());
            threads.shutdown();
        }
    }

    /** Stops writing, and then finds every acknowledged memory, once, in the read models and in the index. */
    void verifyOn(Client node) throws InterruptedException {
        stop();
        assertThat(threads.awaitTermination(ServerProcess.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .isTrue();
        assertThat(acknowledged).hasSize(serial.get());
        await().atMost(ServerProcess.PATIENCE).untilAsserted(() -> {
            Reply status = node.get("/v1/admin/status").is(200);
            assertThat(status.json().get("projections"))
                    .allMatch(each -> each.get("lag").asLong() == 0);
            assertThat(status.json().get("pendingVectors").asLong(-1)).isZero();
            node.get("/actuator/health").is(200);
        });
        assertThat(node.get("memories").is(200).number("/total")).isEqualTo(acknowledged.size());
        assertThat(node.get("memories/search?q=shipped").is(200).number("/total"))
                .isEqualTo(acknowledged.size());
        acknowledged.forEach((id, word) -> {
            assertThat(node.get("memories/" + id).is(200).text("/content")).contains(word);
            assertThat(node.get("memories/search?q=" + word).ids()).containsExactly(id);
        });
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
