package dev.memoir.api.value;

import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A clock that never gives the same microsecond twice, so that times alone keep the order in which things were stored.
 */
public final class MonotonicClock implements InstantSource {

    private final InstantSource source;
    private final AtomicReference<Instant> last = new AtomicReference<>(Instant.MIN);

    public MonotonicClock(InstantSource source) {
        this.source = source;
    }

    @Override
    public Instant instant() {
        Instant now = source.instant();
        return last.updateAndGet(previous -> after(previous, now));
    }

    /** The time {@code now}, or the microsecond after {@code previous} if the clock has not passed that. */
    public static Instant after(Instant previous, Instant now) {
        Instant truncated = now.truncatedTo(ChronoUnit.MICROS);
        return truncated.isAfter(previous) ? truncated : previous.plus(1, ChronoUnit.MICROS);
    }
}
