package dev.memoir.server.runtime.capacity;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.function.Supplier;

/** Remembers which kinds of query last kept a core busy for long, for each tenant. The next ones count as heavy work. */
final class SlowQueries {

    private static final Duration SLOW = Duration.ofMillis(100);
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private record Kind(String tenant, Class<?> query) {}

    private final Cache<Kind, Boolean> slow = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofMinutes(1))
            .build();

    boolean wasSlow(String tenant, Class<?> query) {
        return slow.getIfPresent(new Kind(tenant, query)) != null;
    }

    <R> R time(String tenant, Class<?> query, Supplier<R> work) {
        long start = THREADS.getCurrentThreadCpuTime();
        R result = work.get();
        if (THREADS.getCurrentThreadCpuTime() - start > SLOW.toNanos()) {
            slow.put(new Kind(tenant, query), true);
        } else if (wasSlow(tenant, query)) {
            slow.invalidate(new Kind(tenant, query));
        }
        return result;
    }
}
