package dev.memoir.query.verification;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.Status;
import dev.memoir.api.status.Verification;
import dev.memoir.api.status.VerifyReadStores;
import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.common.port.EventLog;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ViewStore;
import dev.memoir.query.runtime.generation.Generation;
import dev.memoir.query.runtime.generation.ReadModels;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** The replay is a generation of its own, in this node's data folder. It follows the log until the comparison ends. */
@Component
final class VerificationQueryHandler {
    private static final Duration LONGEST_STANDSTILL = Duration.ofMinutes(1);

    private final ReadModels readModels;
    private final EventLog log;
    private final Semaphore moved = new Semaphore(0);

    VerificationQueryHandler(ReadModels readModels, EventLog log, ChangeNotifier notifier) {
        this.readModels = readModels;
        this.log = log;
        notifier.listen(() -> {
            if (moved.hasQueuedThreads()) {
                moved.release();
            }
        });
    }

    @QueryHandler
    Verification handle(VerifyReadStores query) {
        query.caller().require(Scope.ROOT);
        Generation live = readModels.current();
        live.views().requireCurrentLayout();
        ViewStore views = live.views().store();
        SearchIndex index = live.index();
        return readModels.withReplay(replay -> {
            long head = log.head();
            await(replay, replay::isCaughtUp);
            Runnable catchUp = () -> catchUp(live, replay);
            List<StoreComparison<?>> comparisons = List.of(
                    new StoreComparison<>(
                            "views-" + live.name(), views, replay.views().store(), ItemComparator.ROWS, catchUp),
                    new StoreComparison<>(
                            "index-" + live.name(), index, replay.index(), ItemComparator.ENTRIES, catchUp));
            List<Verification.Store> stores =
                    comparisons.stream().map(StoreComparison::run).toList();
            List<Verification.Difference> differences = comparisons.stream()
                    .flatMap(each -> each.examples().stream())
                    .toList();
            return new Verification(differences.isEmpty(), head, stores, differences);
        });
    }

    /** Waits until both show all that is in the log now. */
    private void catchUp(Generation live, Generation replay) {
        if (!live.equals(readModels.current())) {
            throw new Refusal.Conflict("A rebuild replaced the read stores while they were being verified");
        }
        long head = log.head();
        await(live, () -> live.hasReached(head));
        await(replay, () -> replay.hasReached(head));
    }

    private void await(Generation stores, BooleanSupplier condition) {
        List<Object> before = List.of();
        long movedAt = System.nanoTime();
        while (!condition.getAsBoolean()) {
            List<Status.Projection> status = stores.status(EventLog.START);
            status.stream().filter(each -> each.failure() != null).findFirst().ifPresent(failing -> {
                throw new Refusal.Unavailable("The projection " + failing.name() + " is failing: " + failing.failure());
            });
            List<Object> now = List.of(status, stores.awaitingVectors(Clause.EVERYTHING));
            if (!now.equals(before)) {
                before = now;
                movedAt = System.nanoTime();
            } else if (System.nanoTime() - movedAt > LONGEST_STANDSTILL.toNanos()) {
                throw new Refusal.Unavailable(
                        "The read stores of generation " + stores.name() + " are not catching up with the log");
            }
            pause();
        }
    }

    private void pause() {
        if (readModels.isStopping()) {
            throw new Refusal.Unavailable("The server is stopping");
        }
        try {
            if (moved.tryAcquire(200, TimeUnit.MILLISECONDS)) {
                moved.drainPermits();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal.Unavailable("The server is stopping");
        }
    }
}
