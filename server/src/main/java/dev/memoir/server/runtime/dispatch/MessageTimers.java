package dev.memoir.server.runtime.dispatch;

import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.message.Command;
import dev.memoir.api.recall.RecallMemories;
import dev.memoir.api.refusal.Refusal;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** Times commands and queries by their type and outcome. */
final class MessageTimers {
    private static final String DONE = "OK";
    private static final Duration[] BUCKETS = LongStream.of(1, 2, 3, 5, 10, 25, 50, 100, 250, 500, 1000, 5000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private record Series(Class<?> message, String outcome) {}

    private final MeterRegistry registry;

    /** Caches the timers, since a look-up in the registry would sort and hash the tags each time. */
    private final Map<Series, Timer> timers = new ConcurrentHashMap<>();

    MessageTimers(MeterRegistry registry) {
        this.registry = registry;
        timerOf(new Series(RecallMemories.class, DONE));
        timerOf(new Series(StoreMemory.class, DONE));
    }

    <R> R time(Object message, Supplier<R> work) {
        long start = System.nanoTime();
        String outcome = "INTERNAL_ERROR";
        try {
            R result = work.get();
            outcome = DONE;
            return result;
        } catch (Refusal refusal) {
            outcome = refusal.code();
            throw refusal;
        } finally {
            timerOf(new Series(message.getClass(), outcome)).record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        }
    }

    private Timer timerOf(Series series) {
        return timers.computeIfAbsent(
                series,
                absent -> describe(absent.message())
                        .tag("outcome", absent.outcome())
                        .register(registry));
    }

    private static Timer.Builder describe(Class<?> message) {
        if (message == RecallMemories.class) {
            return Timer.builder("memoir.recall")
                    .description("Recalls, with the embedding of the question")
                    .serviceLevelObjectives(BUCKETS);
        }
        return Command.class.isAssignableFrom(message)
                ? Timer.builder("memoir.commands")
                        .description("Commands from requests, until they are in the log")
                        .tag("command", message.getSimpleName())
                        .serviceLevelObjectives(BUCKETS)
                : Timer.builder("memoir.queries")
                        .description("Queries from requests, other than recall")
                        .tag("query", message.getSimpleName());
    }
}
