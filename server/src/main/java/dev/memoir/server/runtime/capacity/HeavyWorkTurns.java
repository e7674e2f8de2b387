package dev.memoir.server.runtime.capacity;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.refusal.Refusal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes each tenant's heavy requests take turns, in order of arrival. While other tenants are active, they get half of
 * the cores. A tenant that is alone runs two for each core, since they also wait for the stores.
 */
final class HeavyWorkTurns {

    /** How long a tenant counts as active after a request. */
    private static final Duration ACTIVE = Duration.ofSeconds(10);

    private final int cores;
    private final Duration maxWait;

    /** Each tenant's requests that have a turn, and then those that wait for one. */
    private final Map<String, List<Object>> queues = new HashMap<>();

    private volatile @Nullable String lastTenant;
    private volatile long sharedUntil = System.nanoTime();

    HeavyWorkTurns(int cores, Duration maxWait) {
        this.cores = cores;
        this.maxWait = maxWait;
    }

    void noteRequestOf(String tenant) {
        String previous = lastTenant;
        if (!tenant.equals(previous)) {
            lastTenant = tenant;
            if (previous != null) {
                sharedUntil = System.nanoTime() + ACTIVE.toNanos();
            }
        }
    }

    /** Whether more than one tenant is active. */
    boolean isShared() {
        return System.nanoTime() - sharedUntil < 0;
    }

    synchronized boolean tryTake(String tenant, Object request) {
        boolean available = queues.getOrDefault(tenant, List.of()).size() < turns();
        if (available) {
            take(tenant, request);
        }
        return available;
    }

    /** @throws Refusal.Unavailable if the turn does not come in time */
    synchronized void take(String tenant, Object request) {
        List<Object> queue = queues.computeIfAbsent(tenant, any -> new ArrayList<>());
        queue.add(request);
        try {
            Waiting.until(
                    this,
                    () -> queue.indexOf(request) < turns(),
                    maxWait,
                    "This tenant has too many large or slow requests in progress. Try again shortly");
        } catch (Refusal.Unavailable tooLong) {
            end(tenant, request);
            throw tooLong;
        }
    }

    synchronized void end(String tenant, Object request) {
        requireNonNull(queues.get(tenant)).remove(request);
        queues.remove(tenant, List.of());
        notifyAll();
    }

    private int turns() {
        return isShared() ? Math.max(1, cores / 2) : 2 * cores;
    }
}
