package dev.memoir.client.job;

import dev.memoir.client.error.TimedOutException;
import dev.memoir.client.http.Retries;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Reads a job, ever less often, until it has ended. */
public final class Polling {

    private static final long FIRST_PAUSE_MILLIS = 50;
    private static final long LONGEST_PAUSE_MILLIS = 2_000;

    private Polling() {}

    public static <T> T until(Supplier<T> read, Predicate<T> hasEnded, Duration timeout) {
        long start = System.nanoTime();
        for (long millis = FIRST_PAUSE_MILLIS; ; millis = Math.min(millis * 3 / 2, LONGEST_PAUSE_MILLIS)) {
            T job = read.get();
            if (hasEnded.test(job)) {
                return job;
            }
            Duration left = timeout.minusNanos(System.nanoTime() - start);
            if (left.isNegative()) {
                throw new TimedOutException(
                        "The job has not ended after " + timeout + ". It goes on in the server", null);
            }
            Retries.sleep(Collections.min(List.of(left, Duration.ofMillis(millis))));
        }
    }
}
