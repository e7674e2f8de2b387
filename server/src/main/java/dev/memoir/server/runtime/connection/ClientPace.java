package dev.memoir.server.runtime.connection;

import dev.memoir.api.value.Limits;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;

/**
 * How long a request may still wait for its client. Waiting uses the allowance up, and each KB that moves adds a second,
 * up to the full allowance. Time that the server spends on its own work does not count.
 */
final class ClientPace {

    private static final long NANOS_PER_BYTE = Duration.ofSeconds(1).toNanos() / Limits.KB;

    interface Transfer {
        /** Returns how many bytes it moved, or -1 at the end. */
        int run() throws IOException;
    }

    private final long fullNanos;
    private long leftNanos;

    ClientPace(Duration allowance) {
        this.fullNanos = allowance.toNanos();
        this.leftNanos = fullNanos;
    }

    boolean isTooSlow() {
        return leftNanos < 0;
    }

    /** Tomcat's own timeout ends a transfer in which nothing moves. */
    int measure(Transfer transfer) throws IOException {
        if (isTooSlow()) {
            throw new SocketTimeoutException("The client is too slow");
        }
        long start = System.nanoTime();
        int bytes = transfer.run();
        leftNanos = Math.min(fullNanos, leftNanos - (System.nanoTime() - start) + Math.max(0, bytes) * NANOS_PER_BYTE);
        return bytes;
    }
}
