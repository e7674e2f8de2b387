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
 * Spreads a generation's segments over the nodes. Each node claims one slot, a segment of a processor that exists only
 * in the token store, so the claimed slots count the live nodes. When a node joins, the others release their surplus.
 */
public final class SegmentBalancer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SegmentBalancer.class);

    private static final int MAX_NODES = 64;
    private static final int ROUND_MILLIS = 1500;
    private static final int LOOK_EVERY_MILLIS = 500;

    /** Balancing repeats after a join, since nodes that start together may not have claimed any segment yet. */
    private static final int ROUNDS_AFTER_A_JOIN = 3;

    private final String membership;
    private final SegmentClaims claims;
    private final List<ProjectionRunner> runners;
    private final ScheduledExecutorService threads;

    private volatile int ownSlot = -1;
    private int nodes = 1;
    private int roundsLeft;

    public SegmentBalancer(String generation, SegmentClaims claims, List<ProjectionRunner> runners) {
        this.membership = membershipOf(generation);
        this.claims = claims;
        this.runners = runners;
        this.threads = Executors.newScheduledThreadPool(2 * runners.size() + 1, new AxonThreadFactory("crew"));
    }

    /** Whether another live node has a generation open. */
    public static boolean isOpenOnAnotherNode(String generation, SegmentClaims claims) {
        String membership = membershipOf(generation);
        return claims.fetch(
                tokens -> tokens.fetchAvailableSegments(membership).size() < tokens.fetchSegments(membership).length);
    }

    private static String membershipOf(String generation) {
        return "nodes-" + generation;
    }

    public void start() {
        if (claims.shared()) {
            repeat(ROUND_MILLIS, this::rebalance);
            runners.forEach(runner -> repeat(ROUND_MILLIS, runner::renewClaims));
            // An idle node must also notice that a store was emptied, before it is partly refilled.
            runners.forEach(runner -> repeat(LOOK_EVERY_MILLIS, runner.gate()::isCaughtUp));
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

    private void rebalance() {
        if (claims.fetch(tokens -> tokens.fetchSegments(membership)).length == 0) {
            claims.run(tokens -> tokens.initializeTokenSegments(membership, MAX_NODES));
        }
        // A node's own claims count as available to it.
        List<Integer> free = claims.fetch(tokens -> tokens.fetchAvailableSegments(membership)).stream()
                .map(Segment::getSegmentId)
                .toList();
        ownSlot = free.contains(ownSlot) ? ownSlot : free.get(0);
        claims.run(tokens -> tokens.fetchToken(membership, ownSlot));
        int living = MAX_NODES - free.size() + 1;
        roundsLeft = living > nodes ? ROUNDS_AFTER_A_JOIN : Math.max(0, roundsLeft - 1);
        nodes = living;
        if (roundsLeft > 0) {
            releaseSurplus();
        }
    }

    /** Releases from the processor of which this node runs most, so no node is left with all the heavier indexing. */
    private void releaseSurplus() {
        Map<ProjectionRunner, Deque<Integer>> running = new LinkedHashMap<>();
        int all = 0;
        for (ProjectionRunner runner : runners) {
            if (runner.shared()) {
                running.put(runner, new ArrayDeque<>(runner.running()));
                all += runner.segments();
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
        if (ownSlot >= 0) {
            attempt(() -> claims.run(tokens -> tokens.releaseClaim(membership, ownSlot)));
        }
    }
}
