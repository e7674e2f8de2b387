package dev.memoir.api.usage;

import java.time.Instant;

/** How often the thing with a stream was read since the batch before, and when last. */
public record Access(String stream, long count, Instant last) {
    public Access and(Access other) {
        return new Access(stream, count + other.count, last.isAfter(other.last) ? last : other.last);
    }
}
