package dev.memoir.query.runtime.generation;

import dev.memoir.common.port.GenerationRegistry;
import dev.memoir.common.port.GenerationRegistry.GenerationInfo;
import dev.memoir.query.port.ReadStores;
import java.util.concurrent.TimeUnit;

/** Points the names that operators query at the generation that answers reads. Only one thread calls it. */
final class StableNameKeeper {

    /** The names are set again from time to time, since they go when somebody drops the database. */
    private static final long REPEAT_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final ReadStores stores;
    private final GenerationRegistry registry;
    private final String signature;
    private String last = "";
    private long due;

    StableNameKeeper(ReadStores stores, GenerationRegistry registry, String signature) {
        this.stores = stores;
        this.registry = registry;
        this.signature = signature;
    }

    /** A node that has yet to switch leaves the names alone, and so does one that still reads the previous layout. */
    void keepAt(String current) {
        if (current.equals(last) && System.nanoTime() - due < 0) {
            return;
        }
        last = current;
        due = System.nanoTime() + REPEAT_NANOS;
        registry.generations().stream()
                .filter(GenerationInfo::built)
                .findFirst()
                .filter(newest -> current.equals(Integer.toString(newest.number())))
                .filter(newest -> newest.signature().equals(signature))
                .ifPresent(newest -> stores.pointStableNamesAt(current));
    }
}
