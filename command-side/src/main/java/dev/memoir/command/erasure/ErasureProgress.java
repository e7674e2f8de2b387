package dev.memoir.command.erasure;

import dev.memoir.api.erasure.ErasureEvent.ErasureCompleted;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.ErasureEvent.KeysErased;
import dev.memoir.api.message.Event;
import dev.memoir.api.value.Limits;
import dev.memoir.command.runtime.eventstore.EventStreams;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * How far some erasures are, by their streams in the log. Those that are completed are in neither list.
 *
 * @param erasing the first of those that have keys left to destroy
 * @param awaitingScrub those that have destroyed all their keys, the request's own last
 */
record ErasureProgress(List<ErasureRequested> erasing, List<String> awaitingScrub) {
    /** A burst of requests is over when none has come for this long. */
    static final Duration QUIET_TIME = Duration.ofMillis(60);

    private static final Duration LONGEST_GATHERING = Duration.ofSeconds(1);
    private static final int MAX_ERASING = 250;
    private static final int MAX_TARGET_CHARACTERS = Limits.KB * Limits.KB;

    interface Reader {
        ErasureProgress of(Collection<String> erasures);
    }

    static ErasureProgress of(Collection<String> erasures, EventStreams streams) {
        List<ErasureRequested> erasing = new ArrayList<>();
        List<String> awaitingScrub = new ArrayList<>();
        long characters = 0;
        for (String erasure : erasures) {
            Event newest = streams.newest(erasure).orElseThrow();
            if (newest instanceof KeysErased erased && erased.keys().contains(erasure)) {
                awaitingScrub.add(erasure);
            } else if (!(newest instanceof ErasureCompleted)) {
                ErasureRequested request = newest instanceof ErasureRequested first
                        ? first
                        : streams.eventAt(erasure, 1, ErasureRequested.class);
                erasing.add(request);
                characters += request.target().data().length();
            }
            if (erasing.size() == MAX_ERASING || characters >= MAX_TARGET_CHARACTERS) {
                break;
            }
        }
        return new ErasureProgress(erasing, awaitingScrub);
    }

    /** Whether a burst of requests began a moment ago, and more of them seem about to come. */
    boolean isGathering(Instant now) {
        return erasing.size() > 1
                && erasing.size() < MAX_ERASING
                && erasing.get(0).at().isAfter(now.minus(LONGEST_GATHERING))
                && erasing.get(erasing.size() - 1).at().isAfter(now.minus(QUIET_TIME));
    }

    boolean isDone() {
        return erasing.isEmpty() && awaitingScrub.isEmpty();
    }
}
