package dev.memoir.api.webhook;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Why a webhook's next event could not be delivered.
 *
 * @param position of that event in the log
 * @param nextAttemptAt null if the receiver has asked for no more
 */
public record DeliveryFailure(
        String reason,
        long position,
        int attempts,
        Instant since,
        @Nullable Instant nextAttemptAt) {}
