package dev.memoir.server.runtime.capacity;

import dev.memoir.api.refusal.Refusal;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Waits on a monitor for a limited time. */
final class Waiting {

    private Waiting() {}

    /**
     * The caller holds the monitor.
     *
     * @throws Refusal.Unavailable if the condition does not come to hold in time
     */
    static void until(Object monitor, BooleanSupplier condition, Duration maxWait, String whenBusy) {
        long deadline = System.nanoTime() + maxWait.toNanos();
        try {
            while (!condition.getAsBoolean()) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    throw new Refusal.Unavailable(whenBusy);
                }
                TimeUnit.NANOSECONDS.timedWait(monitor, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal.Unavailable("The server is stopping");
        }
    }
}
