package dev.memoir.query.runtime.processor;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.axonframework.common.AxonThreadFactory;
import org.axonframework.eventhandling.Segment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This node among the others that have a generation open. Each holds a seat, which is a claim like any other, so the seats that are taken count the
 * nodes that live. When one joins, those with more than their share of the segments let some go.
 */
public final class SegmentBalancer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SegmentBalancer.class);

    private static final int MOST_NODES = 64;
    private static final int ROUND_MILLIS = 1500;
    private static final int LOOK_EVERY_MILLIS = 500;

    /** Nodes that start together may see each other before they have claimed anything. */
    private static final int ROUNDS_TO_SETTLE = 3;

    private final String seats;
    private final SegmentClaims claims;
    private final List<ProjectionRunner> followers;
    private final ScheduledExecutorService threads;

    private volatile int seat = -1;
    private int nodes = 1;
    private int unsettledRounds;

    public SegmentBalancer(String generation, SegmentClaims claims, List<ProjectionRunner> followers) {
        this.seats = seatsOf(generation);
        this.claims = claims;
        this.followers = followers;
        this.threads = Executors.newScheduledThreadPool(2 * followers.size() + 1, new AxonThreadFactory("crew"));
    }

    /** Whether another node that lives has a generation open. */
    public static boolean anyoneOn(String generation, SegmentClaims claims) {
        String seats = seatsOf(generation);
        return claims.fetch(tokens -> tokens.fetchAvailableSegments(seats).size() < tokens.fetchSegments(seats).length);
    }

    private static String seatsOf(String generation) {
        return "nodes-" + generation;
    }

    public void start() {
        if (claims.shared()) {
            repeat(ROUND_MILLIS, this::round);
            followers.forEach(follower -> repeat(ROUND_MILLIS, follower::renewClaims));
            // A node that serves no request for a while must still see that a store was emptied, before it is half
            // full.
            followers.forEach(follower -> repeat(LOOK_EVERY_MILLIS, follower.completeness()::complete));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failures.
    private void repeat(int millis, Runnable task) {
        threads.scheduleWithFixedDelay(() -> attempt(task), 0, millis, TimeUnit.MILLISECONDS);
    }

    private static void attempt(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            LOG.debug("A store is down, or another node was quicker: {}", e.getMessage());
        }
    }

    private void round() {
        if (claims.fetch(tokens -> tokens.fetchSegments(seats)).length == 0) {
            claims.run(tokens -> tokens.initializeTokenSegments(seats, MOST_NODES));
        }
        // A node's own claims count as available to it.
        List<Integer> free = claims.fetch(tokens -> tokens.fetchAvailableSegments(seats)).stream()
                .map(Segment::getSegmentId)
                .toList();
        seat = free.contains(seat) ? seat : free.get(0);
        claims.run(tokens -> tokens.fetchToken(seats, seat));
        int living = MOST_NODES - free.size() + 1;
        unsettledRounds = living > nodes ? ROUNDS_TO_SETTLE : Math.max(0, unsettledRounds - 1);
        nodes = living;
        if (unsettledRounds > 0) {
            shed();
        }
    }

    /** From the projection of which it runs most, since the index, with its embedding, is the heavier one. */
    private void shed() {
        Map<ProjectionRunner, Deque<Integer>> running = new LinkedHashMap<>();
        int all = 0;
        for (ProjectionRunner follower : followers) {
            if (follower.shared()) {
                running.put(follower, new ArrayDeque<>(follower.running()));
                all += follower.segments();
            }
        }
        int share = (all + nodes - 1) / nodes;
        for (int own = running.values().stream().mapToInt(Deque::size).sum(); own > share; own--) {
            var most = Collections.max(
                    running.entrySet(),
                    Comparator.comparingInt(each -> each.getValue().size()));
            most.getKey().release(most.getValue().removeLast());
        }
    }

    @Override
    public void close() {
        threads.shutdown();
        if (seat >= 0) {
            attempt(() -> claims.run(tokens -> tokens.releaseClaim(seats, seat)));
        }
    }
}
