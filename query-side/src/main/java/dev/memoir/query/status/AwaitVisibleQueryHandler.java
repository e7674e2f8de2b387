package dev.memoir.query.status;

import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.AwaitVisible;
import dev.memoir.api.status.LoggedEvents;
import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.common.port.EventLog;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.runtime.generation.Generation;
import dev.memoir.query.runtime.generation.ReadModels;
import dev.memoir.query.vectorstore.StoreTerms;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Waits until a write shows in every read. The {@link ChangeNotifier} wakes it when a projection on any node moves. */
@Component
final class AwaitVisibleQueryHandler {

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

    private final ReadModels readModels;
    private final EventLog log;
    private final Set<Semaphore> waiting = ConcurrentHashMap.newKeySet();

    AwaitVisibleQueryHandler(ReadModels readModels, EventLog log, ChangeNotifier notifier) {
        this.readModels = readModels;
        this.log = log;
        notifier.listen(() -> waiting.forEach(Semaphore::release));
    }

    @QueryHandler
    AwaitVisible.Outcome handle(AwaitVisible query) throws InterruptedException {
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        Semaphore moved = new Semaphore(0);
        waiting.add(moved);
        try {
            LoggedEvents events = query.events() == null
                    ? new LoggedEvents(log.head(), EventCatalog.types().keySet())
                    : query.events();
            while (!readModels.generationsToAwait().stream().allMatch(stores -> visible(query, events, stores))) {
                if (readModels.current().isFailingFor(events)
                        || !moved.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)
                        || System.nanoTime() - deadline > 0) {
                    return new AwaitVisible.Outcome(false);
                }
                moved.drainPermits();
            }
            return new AwaitVisible.Outcome(true);
        } catch (Refusal.Unavailable down) {
            return new AwaitVisible.Outcome(false);
        } finally {
            waiting.remove(moved);
        }
    }

    private static boolean visible(AwaitVisible query, LoggedEvents events, Generation stores) {
        if (!stores.shows(query.caller().tenant(), events)) {
            return false;
        }
        List<String> ids = query.memoryIds();
        String tenant = query.caller().tenant();
        // Vectors arrive roughly in order, so checking the last id first usually saves checking the rest.
        if (ids.size() > 1 && !embedded(tenant, ids.subList(ids.size() - 1, ids.size()), stores)) {
            return false;
        }
        return ids.isEmpty() || embedded(tenant, ids, stores);
    }

    private static boolean embedded(String tenant, List<String> ids, Generation stores) {
        Clause named = Clause.hasAny(ids.stream().flatMap(id -> Stream.of(MemoryTerms.id(id), StoreTerms.record(id))));
        return stores.awaitingVectors(Clause.all(Clause.inTenant(tenant), Validity.PRESENT, named)) == 0;
    }
}
