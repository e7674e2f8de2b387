package dev.memoir.command.runtime.saga;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Decides which due deadlines may start. Each type of payload has threads of its own, so slow steps hold up no other
 * kind. A tenant gets only a few of them, and gets its next one after each other waiting tenant has had one.
 */
final class DeadlineTurns {
    static final Limits DEFAULT_LIMITS = new Limits(8, 2, false);

    /** Each is a condition in the query for due deadlines. */
    private static final int LONGEST_ROUND = 200;

    record Limits(int total, int perTenant, boolean paced) {}

    /** One tenant's deadlines with one type of payload. Those that name no tenant have an empty one. */
    record Lane(String payloadType, String tenant) {
        static Lane of(StoredDeadline deadline) {
            return new Lane(deadline.payloadType(), requireNonNullElse(deadline.tenant(), ""));
        }
    }

    /** The deadlines that must wait for now. */
    record Waiting(Set<String> payloadTypes, Set<Lane> lanes) {
        boolean includes(StoredDeadline deadline) {
            return payloadTypes.contains(deadline.payloadType()) || lanes.contains(Lane.of(deadline));
        }
    }

    private final Function<String, Limits> limits;
    private final Set<Lane> served = new LinkedHashSet<>();

    /** @param limits by the stored name of a type of payload */
    DeadlineTurns(Function<String, Limits> limits) {
        this.limits = limits;
    }

    Waiting waiting(Collection<StoredDeadline> running) {
        Map<String, Integer> byType = new HashMap<>();
        Map<Lane, Integer> byLane = new HashMap<>();
        Waiting waiting = new Waiting(new HashSet<>(), new HashSet<>(served));
        for (StoredDeadline deadline : running) {
            Limits most = limits.apply(deadline.payloadType());
            if (byType.merge(deadline.payloadType(), 1, Integer::sum) >= most.total()) {
                waiting.payloadTypes().add(deadline.payloadType());
            }
            if (byLane.merge(Lane.of(deadline), 1, Integer::sum) >= most.perTenant()) {
                waiting.lanes().add(Lane.of(deadline));
            }
        }
        return waiting;
    }

    /** As {@link StepThreads#paced} says. */
    boolean restsAfter(StoredDeadline deadline, List<StoredDeadline> due) {
        return limits.apply(deadline.payloadType()).paced()
                && due.stream()
                                .filter(other -> Lane.of(other).equals(Lane.of(deadline)))
                                .count()
                        > 1;
    }

    void noteStarted(StoredDeadline deadline) {
        served.add(Lane.of(deadline));
        if (served.size() > LONGEST_ROUND) {
            served.remove(served.iterator().next());
        }
    }

    /**
     * Begins a new round for each type that has a thread free. Call it when nothing but {@code waiting} is due.
     *
     * @return whether that gave any tenant another turn
     */
    boolean beginRound(Waiting waiting) {
        return served.removeIf(lane -> !waiting.payloadTypes().contains(lane.payloadType()));
    }
}
