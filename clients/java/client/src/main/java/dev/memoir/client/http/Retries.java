package dev.memoir.client.http;

import dev.memoir.client.error.ApiException;
import dev.memoir.client.error.MemoirException;
import dev.memoir.client.error.NetworkException;
import java.net.ConnectException;
import java.net.http.HttpConnectTimeoutException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Which failures are tried again, and when. */
public final class Retries {

    private static final long FIRST_PAUSE_MILLIS = 500;
    private static final long LONGEST_PAUSE_MILLIS = 8_000;
    private static final long LONGEST_RETRY_AFTER_MILLIS = 60_000;
    private static final Set<Integer> TEMPORARY_STATUSES = Set.of(429, 502, 503, 504);

    private Retries() {}

    /** Whether the same request may fare better later. */
    public static boolean isTemporary(MemoirException failure) {
        return failure instanceof ApiException refusal
                ? TEMPORARY_STATUSES.contains(refusal.status())
                : failure instanceof NetworkException;
    }

    /** Doubles with each failure, and is never less than the server asked for. Jitter keeps clients apart. */
    public static Duration pause(MemoirException failure, int earlierFailures) {
        ThreadLocalRandom jitter = ThreadLocalRandom.current();
        double backoff = Math.min(FIRST_PAUSE_MILLIS * Math.pow(2, earlierFailures), LONGEST_PAUSE_MILLIS);
        return Duration.ofMillis(
                (long) Math.max(backoff * jitter.nextDouble(0.5, 1), askedMillis(failure) * jitter.nextDouble(1, 1.2)));
    }

    public static void sleep(Duration pause) {
        try {
            Thread.sleep(pause.toMillis());
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    /** Leaves the thread interrupted, so that its owner learns of it too. */
    public static MemoirException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new MemoirException("The thread was interrupted while it waited for Memoir", cause);
    }

    /** Whether the server may have carried the request out all the same. */
    static boolean mayHaveActed(MemoirException failure) {
        if (failure instanceof ApiException refusal) {
            return refusal.status() != 429;
        }
        return !(failure.getCause() instanceof ConnectException
                || failure.getCause() instanceof HttpConnectTimeoutException);
    }

    static boolean asksTooLongAWait(MemoirException failure) {
        return askedMillis(failure) > LONGEST_RETRY_AFTER_MILLIS;
    }

    private static long askedMillis(MemoirException failure) {
        Duration asked = failure instanceof ApiException refusal ? refusal.retryAfter() : null;
        return asked == null ? 0 : asked.toMillis();
    }
}
