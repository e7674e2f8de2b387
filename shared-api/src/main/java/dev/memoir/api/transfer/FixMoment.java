package dev.memoir.api.transfer;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import java.time.Instant;

/**
 * Reads the clock between two writes, to give an export its point in time. A write takes its timestamp before it
 * commits, so a plain reading of the clock could be later than a write that no read shows yet.
 */
public record FixMoment(Caller caller) implements Command<FixMoment.Fixed> {
    public record Fixed(Instant moment) {}
}
