package dev.memoir.query.runtime.generation;

import dev.memoir.common.port.GenerationRegistry;
import dev.memoir.common.port.GenerationRegistry.Line;
import dev.memoir.query.port.ReadStores;
import dev.memoir.query.runtime.processor.SegmentBalancer;
import dev.memoir.query.runtime.processor.SegmentClaims;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Drops the stores of generations that nobody uses. They hold users' text, and no erasure reaches them. */
final class UnusedGenerationCleaner {
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final ReadStores stores;
    private final SegmentClaims claims;
    private final GenerationRegistry ledger;
    private volatile boolean expected = true;
    private volatile long due = System.nanoTime();

    UnusedGenerationCleaner(ReadStores stores, SegmentClaims claims, GenerationRegistry ledger) {
        this.stores = stores;
        this.claims = claims;
        this.ledger = ledger;
    }

    /** Makes the next call look. */
    void expect() {
        expected = true;
        due = System.nanoTime();
    }

    boolean existBeside(Set<String> open) {
        return !open.containsAll(stores.generations());
    }

    /** @param open the names of the generations that are open on this node */
    void dropAllBut(Set<String> open) {
        if (!expected || System.nanoTime() - due < 0) {
            return;
        }
        due = System.nanoTime() + RETRY_NANOS;
        // Listed before the ledger is read, so that one which is begun meanwhile is not taken for a leftover.
        Set<String> others = new HashSet<>(stores.generations());
        others.removeAll(open);
        boolean spared = false;
        for (String name : others) {
            if (claims.shared() && (wanted(name) || SegmentBalancer.anyoneOn(name, claims))) {
                spared = true;
            } else {
                stores.drop(name);
            }
        }
        expected = spared;
    }

    /** Whether a node that starts now could open it. */
    private boolean wanted(String name) {
        List<Line> lines = ledger.lines();
        return Stream.concat(
                        lines.stream().limit(1),
                        lines.stream().filter(Line::built).limit(1))
                .anyMatch(line -> name.equals(Integer.toString(line.number())));
    }
}
