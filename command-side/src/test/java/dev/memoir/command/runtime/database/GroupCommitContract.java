package dev.memoir.command.runtime.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.memory.MemoryEvent.MemoryDeleted;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.LoggedEvents;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.eventstore.SqlEventStore;
import dev.memoir.command.runtime.serialization.SagaTypes;
import dev.memoir.command.runtime.serialization.StorageSerializer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventhandling.GenericDomainEventMessage;
import org.axonframework.serialization.upcasting.event.NoOpEventUpcaster;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
abstract class GroupCommitContract {

    @AutoClose
    final TestStorage storage;

    final Database database;
    final SqlEventStore log;

    GroupCommitContract(TestStorage storage) {
        this.storage = storage;
        this.database = storage.open();
        this.log = logOf(database);
    }

    static SqlEventStore logOf(Database database) {
        return new SqlEventStore(database, new StorageSerializer(new SagaTypes(List.of())), NoOpEventUpcaster.INSTANCE);
    }

    @Test
    void writesThatWaitedTogetherShareCommits() {
        AtomicInteger commits = new AtomicInteger();
        database.notifier(NotificationTopic.LOG).listen(commits::incrementAndGet);

        List<Long> positions = queued(IntStream.range(0, 30)
                        .<Runnable>mapToObj(number -> () -> log.publish(event("stream" + number, 0)))
                        .toList())
                .stream()
                .map(write -> write.join().orElseThrow().position())
                .toList();

        assertThat(commits.get()).isLessThan(30);
        assertThat(positions).isSorted().doesNotHaveDuplicates().endsWith(log.head());
        assertThat(streamsInLog())
                .isEqualTo(IntStream.range(0, 30)
                        .mapToObj(number -> "stream" + number)
                        .toList());
    }

    @Test
    void oneThatFailsTakesNoOtherWithItAndLeavesNothing() {
        List<CompletableFuture<Optional<LoggedEvents>>> writes = queued(List.of(
                () -> write("a"),
                () -> {
                    write("refused");
                    throw new Refusal.Conflict("Refused");
                },
                () -> write("b"),
                () -> {
                    log.publish(event("badSql", 0));
                    keep("a");
                },
                () -> {
                    keep("sameStream");
                    log.publish(event("half", 0), event("b", 0));
                },
                () -> write("c")));

        assertThat(writes.stream()
                        .map(write -> write.handle((logged, failure) -> failure == null)
                                .join()))
                .containsExactly(true, false, true, false, false, true);
        assertThat(streamsInLog()).containsExactly("a", "b", "c");
        assertThat(database.list("SELECT id FROM content_key ORDER BY id", row -> row.getString(1)))
                .containsExactly("a", "b", "c");
    }

    @Test
    void eachSeesTheEventsOfThoseBeforeIt() {
        EventStreams streams = new EventStreams(log);
        Runnable appendNext = () -> {
            assertThat(log.readEvents("one").asStream().count()).isEqualTo(streams.version("one"));
            log.publish(event("one", streams.version("one")));
        };

        queued(Collections.nCopies(40, appendNext)).forEach(CompletableFuture::join);

        assertThat(streams.version("one")).isEqualTo(40);
    }

    @Test
    void aWriteOrARefusalIsReportedOnlyOnceWhatItSawIsCommitted() {
        List<Runnable> works = new ArrayList<>();
        for (int pair = 0; pair < 10; pair++) {
            String stream = "stream" + pair;
            works.add(() -> write(stream));
            works.add(() -> log.publish(event(stream, 0)));
        }

        List<CompletableFuture<Boolean>> visible = new ArrayList<>();
        queued(
                works,
                (number, write) -> visible.add(write.handle((logged, failure) ->
                        log.lastSequenceNumberFor("stream" + number / 2).isPresent())));

        assertThat(visible.stream().map(CompletableFuture::join)).hasSize(20).containsOnly(true);
    }

    private void write(String name) {
        keep(name);
        log.publish(event(name, 0));
    }

    private void keep(String key) {
        database.update("INSERT INTO content_key (id, tenant) VALUES (?, 'tenant')", key);
    }

    List<CompletableFuture<Optional<LoggedEvents>>> queued(List<Runnable> works) {
        List<CompletableFuture<Optional<LoggedEvents>>> writes = new ArrayList<>();
        queued(works, (number, write) -> writes.add(write));
        return writes;
    }

    /** Starts one tenant's writes in order, while another keeps them all waiting, and then fails by itself. */
    private void queued(List<Runnable> works, BiConsumer<Integer, CompletableFuture<Optional<LoggedEvents>>> started) {
        assertThatThrownBy(() -> database.writeFor("tenant", () -> {
                    for (int number = 0; number < works.size(); number++) {
                        Runnable work = works.get(number);
                        started.accept(number, startWaiting("tenant", work));
                    }
                    throw new Refusal.Conflict("Done waiting");
                }))
                .isInstanceOf(Refusal.Conflict.class);
    }

    CompletableFuture<Optional<LoggedEvents>> startWaiting(String tenant, Runnable work) {
        return CompletableFuture.supplyAsync(() -> database.writeFor(tenant, work), task -> {
            Thread thread = new Thread(task);
            thread.start();
            await().pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> thread.getState() == Thread.State.TIMED_WAITING);
        });
    }

    List<String> streamsInLog() {
        return database.list("SELECT stream FROM event ORDER BY log_position", row -> row.getString(1));
    }

    static DomainEventMessage<?> event(String stream, long sequence) {
        return new GenericDomainEventMessage<>(
                "Memory", stream, sequence, new MemoryDeleted("tenant", stream, sequence, Instant.EPOCH));
    }
}
