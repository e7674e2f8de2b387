package dev.memoir.command.webhook;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** How long a webhook waits after a failed attempt. */
final class Backoff {

    private static final Duration LONGEST = Duration.ofHours(1);
    private static final int MAX_DOUBLINGS = 12;

    private Backoff() {}

    /**
     * A second at first, and twice as long each time, unless the receiver asked for more.
     *
     * @param random from 0 to 1. It adds up to a fifth, so that webhooks that failed together do not return together
     */
    static Duration after(int attempts, Duration askedFor, double random) {
        Duration doubled =
                Duration.ofMillis((long) ((1000L << Math.min(attempts - 1, MAX_DOUBLINGS)) * (1 + random / 5)));
        return Collections.min(List.of(LONGEST, Collections.max(List.of(doubled, askedFor))));
    }
}
