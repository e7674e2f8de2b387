package dev.memoir.command.runtime.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.LoggedEvents;
import dev.memoir.command.Race;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.eventstore.SqlEventStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.axonframework.eventhandling.TrackingEventStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class PostgresGroupCommitTest extends GroupCommitContract {

    PostgresGroupCommitTest() {
        super(TestStorage.postgres());
    }

    @Test
    void otherTenantsWriteWhileOneIsBusyAndTheLogIsInTheOrderOfCommits() {
        Database otherNode = storage.open();
        SqlEventStore otherLog = logOf(otherNode);

        database.writeFor("slow", () -> {
            log.publish(event("begunFirst", 0));
            Race.elsewhere(() -> database.writeFor("second", () -> log.publish(event("sameNode", 0))));
            Race.elsewhere(() -> otherNode.writeFor("third", () -> otherLog.publish(event("otherNode", 0))));
        });

        assertThat(streamsInLog()).containsExactly("sameNode", "otherNode", "begunFirst");
    }

    @Test
    void moreTenantsThanConnectionsOnTwoNodesLoseNothingAndAReaderMissesNothing() {
        List<Database> nodes = List.of(database, storage.open());
        List<SqlEventStore> logs = List.of(log, logOf(nodes.get(1)));
        int tenants = 20;
        int each = 15;
        TrackingEventStream stream = log.openStream(null);
        CompletableFuture<Long> read = CompletableFuture.supplyAsync(
                () -> stream.asStream().limit(2 * tenants * each).count(), work -> new Thread(work).start());

        Race.of(2 * tenants, writer -> {
            String tenant = "tenant" + writer / 2;
            SqlEventStore own = logs.get(writer % 2);
            for (int write = 0; write < each; write++) {
                nodes.get(writer % 2)
                        .writeFor(tenant, () -> own.publish(event(tenant, new EventStreams(own).version(tenant))));
            }
            return writer;
        });

        assertThat(read).succeedsWithin(Duration.ofSeconds(30)).isEqualTo(2L * tenants * each);
    }

    @Test
    void noWriteOfAGroupSucceedsWithoutItsEventsIfTheConnectionIsLost() {
        List<Runnable> works = new ArrayList<>();
        IntStream.range(0, 5).forEach(number -> works.add(() -> log.publish(event("stream" + number, 0))));
        works.add(() -> database.first("SELECT pg_terminate_backend(pg_backend_pid())", row -> true));

        List<CompletableFuture<Optional<LoggedEvents>>> writes = queued(works);

        assertThatThrownBy(writes.get(5)::join).hasCauseInstanceOf(Refusal.Unavailable.class);
        assertThat(streamsInLog())
                .isEqualTo(IntStream.range(0, 5)
                        .filter(number -> writes.get(number)
                                .handle((logged, failure) -> failure == null)
                                .join())
                        .mapToObj(number -> "stream" + number)
                        .toList());
        assertThat(database.writeFor("tenant", () -> log.publish(event("later", 0))))
                .isPresent();
    }

    @Test
    void aNodeOfTheLastReleaseAndATenantsWriteExcludeEachOther() {
        Supplier<Boolean> oldNodeGetsItsLock = () -> Race.elsewhere(() -> database.first(
                        "SELECT pg_try_advisory_xact_lock(" + 0x6d656d6f6972L + ")", row -> row.getBoolean(1))
                .orElseThrow());

        database.writeFor("tenant", () -> assertThat(oldNodeGetsItsLock.get()).isFalse());

        assertThat(oldNodeGetsItsLock.get()).isTrue();
    }
}
