package dev.memoir.api.status;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one or more commands added to the log, so that a write can wait for just those events.
 *
 * @param position of the last event
 * @param types the names of the events' types
 */
public record LoggedEvents(long position, Set<String> types) {

    public LoggedEvents and(LoggedEvents other) {
        return new LoggedEvents(
                Math.max(position, other.position),
                Stream.concat(types.stream(), other.types.stream()).collect(Collectors.toUnmodifiableSet()));
    }
}
