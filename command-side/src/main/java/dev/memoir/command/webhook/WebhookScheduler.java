package dev.memoir.command.webhook;

import dev.memoir.api.message.Event;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.webhook.WebhookEvent;
import dev.memoir.common.port.EventLog;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.axonframework.common.AxonThreadFactory;
import org.axonframework.common.stream.BlockingStream;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/**
 * Starts the deliveries that are due, each webhook's on a thread of its own, so that a receiver which never answers
 * delays nothing else. It follows the log to learn which tenants have news, so an idle webhook costs nothing.
 */
@Component
final class WebhookScheduler implements SmartLifecycle {

    private static final Logger LOG = LoggerFactory.getLogger(WebhookScheduler.class);

    private static final int THREADS = 128;

    /** Webhooks that are failing leave the other threads free. */
    private static final int THREADS_FOR_FAILING = THREADS / 2;

    private static final Duration TICK = Duration.ofMillis(50);
    private static final Duration PAUSE_AFTER_ERROR = Duration.ofSeconds(1);
    private static final int EVENTS_PER_TICK = 10_000;
    private static final int SHUTDOWN_SECONDS = 1;

    private final EventLog log;
    private final WebhookTable table;
    private final WebhookDelivery delivery;
    private final InstantSource clock;
    private final ExecutorService threads = Executors.newCachedThreadPool(new AxonThreadFactory("webhook"));

    /** When to look at a tenant's webhooks next. */
    private final Map<String, Instant> dueByTenant = new ConcurrentHashMap<>();

    /** The webhooks that have a thread. The value says whether its tenant has had news since the thread started. */
    private final Map<String, Boolean> running = new ConcurrentHashMap<>();

    private final Set<String> tenantsWithWebhooks = new HashSet<>();
    private volatile boolean started;

    WebhookScheduler(EventLog log, WebhookTable table, WebhookDelivery delivery, InstantSource clock) {
        this.log = log;
        this.table = table;
        this.delivery = delivery;
        this.clock = clock;
    }

    @Override
    public void start() {
        started = true;
        threads.execute(this::watch);
    }

    private void watch() {
        try {
            while (started) {
                try (BlockingStream<TrackedEventMessage<?>> events = log.openStream(log.tokenAfter(log.head()))) {
                    tenantsWithWebhooks.addAll(table.tenants());
                    tenantsWithWebhooks.forEach(tenant -> lookAt(tenant, clock.instant()));
                    while (started) {
                        noteNews(events);
                        startDueDeliveries();
                        Thread.sleep(TICK.toMillis());
                    }
                } catch (RuntimeException | OutOfMemoryError e) {
                    report("Looking for webhooks that are due", e);
                    Thread.sleep(PAUSE_AFTER_ERROR.toMillis());
                }
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private void noteNews(BlockingStream<TrackedEventMessage<?>> events) throws InterruptedException {
        if (tenantsWithWebhooks.isEmpty()) {
            events.hasNextAvailable(1, TimeUnit.MINUTES);
        }
        for (int count = 0; count < EVENTS_PER_TICK && events.hasNextAvailable(); count++) {
            Event event = (Event) events.nextAvailable().getPayload();
            if (event instanceof WebhookEvent) {
                tenantsWithWebhooks.add(event.tenant());
            }
            if (tenantsWithWebhooks.contains(event.tenant())) {
                lookAt(event.tenant(), clock.instant());
            }
        }
    }

    /** The tenant that has waited longest goes first. */
    private void startDueDeliveries() {
        Instant now = clock.instant();
        List<Map.Entry<String, Instant>> due = dueByTenant.entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), entry.getValue()))
                .filter(entry -> !entry.getValue().isAfter(now))
                .sorted(Map.Entry.comparingByValue())
                .toList();
        for (Map.Entry<String, Instant> tenant : due) {
            if (running.size() >= THREADS) {
                return;
            }
            dueByTenant.remove(tenant.getKey());
            // One that is running now is left out, since its row may be read just before that thread writes it.
            Set<String> busy = Set.copyOf(running.keySet());
            List<StoredWebhook> webhooks = table.of(tenant.getKey());
            if (webhooks.isEmpty()) {
                tenantsWithWebhooks.remove(tenant.getKey());
            }
            for (StoredWebhook webhook : webhooks) {
                if (!busy.contains(webhook.id())) {
                    webhook.dueAt().ifPresent(at -> startIfDue(webhook, at, now));
                } else if (running.computeIfPresent(webhook.id(), (id, news) -> true) == null) {
                    lookAt(webhook.tenant(), now);
                }
            }
        }
    }

    private void startIfDue(StoredWebhook webhook, Instant at, Instant now) {
        if (at.isAfter(now)) {
            lookAt(webhook.tenant(), at);
        } else if (running.size() >= (webhook.failure() == null ? THREADS : THREADS_FOR_FAILING)) {
            lookAt(webhook.tenant(), now.plus(PAUSE_AFTER_ERROR));
        } else {
            running.put(webhook.id(), false);
            threads.execute(() -> deliver(webhook));
        }
    }

    private void deliver(StoredWebhook webhook) {
        Duration pause = PAUSE_AFTER_ERROR;
        boolean more = true;
        try {
            more = delivery.sendBatch(webhook);
            pause = Duration.ZERO;
        } catch (RuntimeException e) {
            report("Delivering for " + webhook.id(), e);
        } finally {
            if (Boolean.TRUE.equals(running.remove(webhook.id())) || more) {
                lookAt(webhook.tenant(), clock.instant().plus(pause));
            }
        }
    }

    private void lookAt(String tenant, Instant at) {
        dueByTenant.merge(tenant, at, (one, other) -> one.isBefore(other) ? one : other);
    }

    /** A store that is down or catching up shows in the health check. */
    private void report(String what, Throwable failure) {
        if (started && !(failure instanceof Refusal.Unavailable)) {
            LOG.warn("{} failed, and will be tried again", what, failure);
        }
    }

    @Override
    public void stop() {
        started = false;
        threads.shutdownNow();
        try {
            threads.awaitTermination(SHUTDOWN_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean isRunning() {
        return started;
    }
}
