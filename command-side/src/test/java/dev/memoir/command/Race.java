package dev.memoir.command;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs work on several threads at once. */
public final class Race {

    private Race() {}

    public static <T> List<T> of(int runners, IntFunction<T> work) {
        ExecutorService threads = Executors.newFixedThreadPool(runners);
        try {
            List<CompletableFuture<T>> results = IntStream.range(0, runners)
                    .mapToObj(runner -> CompletableFuture.supplyAsync(() -> work.apply(runner), threads))
                    .toList();
            return results.stream()
                    .map(result -> result.orTimeout(1, TimeUnit.MINUTES).join())
                    .toList();
        } finally {
            threads.shutdownNow();
        }
    }

    /** What another thread sees, which has no part in this one's transaction. */
    public static <T> T elsewhere(Supplier<T> work) {
        return of(1, runner -> work.get()).get(0);
    }
}
