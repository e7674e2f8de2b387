package dev.memoir.server.audit;

import dev.memoir.api.audit.ListEvents;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.server.runtime.capacity.Capacities;
import dev.memoir.server.runtime.capacity.Reservation;
import dev.memoir.server.runtime.dispatch.Dispatcher;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadFactory;
import java.util.function.BooleanSupplier;
import org.axonframework.common.AxonThreadFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import tools.jackson.databind.json.JsonMapper;

/** The live feeds that are open on this node. Each has its own thread, so a slow client delays no other. */
@Component
final class LiveFeeds implements SmartLifecycle {
    static final int MAX_PER_TENANT = 64;
    private static final int MOST = 1024;

    private final Dispatcher dispatcher;
    private final JsonMapper json;
    private final Capacities capacities;
    private final ThreadFactory threads = new AxonThreadFactory("feed");
    private final Set<LiveFeed> open = ConcurrentHashMap.newKeySet();
    private volatile boolean running;

    LiveFeeds(Dispatcher dispatcher, JsonMapper json, ChangeNotifier notifier, Capacities capacities) {
        this.capacities = capacities;
        this.dispatcher = dispatcher;
        this.json = json;
        notifier.listen(() -> open.forEach(LiveFeed::wake));
    }

    /** @param authenticated whether the caller's key still works */
    synchronized SseEmitter open(ListEvents query, BooleanSupplier authenticated) {
        String tenant = query.caller().tenant();
        if (!running
                || open.size() >= MOST
                || open.stream().filter(feed -> feed.tenant().equals(tenant)).count() >= MAX_PER_TENANT) {
            open.forEach(LiveFeed::sendHeartbeatNow);
            throw new Refusal.Unavailable(
                    "No more feeds can be opened now. A node serves %d for each tenant, and %d in all"
                            .formatted(MAX_PER_TENANT, MOST));
        }
        LiveFeed feed = new LiveFeed(query, dispatcher, json, authenticated);
        open.add(feed);
        Thread thread = threads.newThread(() -> {
            try (Reservation reservation = capacities.reservationFor(tenant)) {
                feed.run(reservation);
            } finally {
                open.remove(feed);
            }
        });
        thread.setDaemon(true);
        thread.start();
        return feed.emitter();
    }

    @Override
    public void start() {
        running = true;
    }

    /** Runs before the web server stops, which would otherwise wait for these requests to end. */
    @Override
    public synchronized void stop() {
        running = false;
        open.forEach(LiveFeed::end);
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
