package dev.memoir.query.runtime.generation;

import dev.memoir.common.port.GenerationRegistry;
import dev.memoir.common.port.GenerationRegistry.GenerationInfo;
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
    private final GenerationRegistry registry;
    private volatile boolean checkNeeded = true;
    private volatile long due = System.nanoTime();

    UnusedGenerationCleaner(ReadStores stores, SegmentClaims claims, GenerationRegistry registry) {
        this.stores = stores;
        this.claims = claims;
        this.registry = registry;
    }

    /** Makes the next call of {@link #dropAllBut} look for unused generations. */
    void scheduleCheck() {
        checkNeeded = true;
        due = System.nanoTime();
    }

    boolean anyBesides(Set<String> openHere) {
        return !openHere.containsAll(stores.generations());
    }

    void dropAllBut(Set<String> openHere) {
        if (!checkNeeded || System.nanoTime() - due < 0) {
            return;
        }
        due = System.nanoTime() + RETRY_NANOS;
        // List the stores before reading the registry, so that a rebuild which starts now is not dropped.
        Set<String> others = new HashSet<>(stores.generations());
        others.removeAll(openHere);
        boolean kept = false;
        for (String name : others) {
            if (claims.shared() && (wanted(name) || SegmentBalancer.isOpenOnAnotherNode(name, claims))) {
                kept = true;
            } else {
                stores.drop(name);
            }
        }
        checkNeeded = kept;
    }

    /** Whether a node that starts now could open it. */
    private boolean wanted(String name) {
        List<GenerationInfo> generations = registry.generations();
        return Stream.concat(
                        generations.stream().limit(1),
                        generations.stream().filter(GenerationInfo::built).limit(1))
                .anyMatch(info -> name.equals(Integer.toString(info.number())));
    }
}
