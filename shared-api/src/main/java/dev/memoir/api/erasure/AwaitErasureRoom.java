package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Tally;
import java.time.Duration;

/**
 * Waits until a tenant may ask for another erasure, since each that has yet to destroy its keys adds a condition to the
 * tenant's reads. It counts the ids that are pending, or is refused as unavailable after {@link #LONGEST_WAIT}.
 */
public record AwaitErasureRoom(Caller caller) implements Query<Tally> {
    public static final int MAX_ERASURES = 1000;
    public static final int MAX_IDS = 10_000;
    public static final Duration LONGEST_WAIT = Duration.ofSeconds(15);
}
