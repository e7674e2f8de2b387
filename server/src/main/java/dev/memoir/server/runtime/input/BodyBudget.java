package dev.memoir.server.runtime.input;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Limits the total size of the large bodies in progress, since each takes several times its size in heap. */
final class BodyBudget {

    /** A body up to this size never waits. */
    static final int FREE_BYTES = 256 * Limits.KB;

    private static final int HEAP_SHARE = 16;

    private final Semaphore bytes;
    private final Duration maxWait;

    BodyBudget(long heapBytes, Duration maxWait) {
        this.bytes = new Semaphore(
                (int) Math.min(Integer.MAX_VALUE, Math.max(Limits.BODY_BYTES, heapBytes / HEAP_SHARE)), true);
        this.maxWait = maxWait;
    }

    /** Waits until the body fits the budget, and returns the action that releases its share. */
    Runnable reserve(int size) {
        try {
            if (bytes.tryAcquire(size, maxWait.toMillis(), TimeUnit.MILLISECONDS)) {
                return () -> bytes.release(size);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new Refusal.Unavailable("The server is busy with other large requests. Try again shortly");
    }
}
