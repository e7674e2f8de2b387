package dev.memoir.query.adapter;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a thread has fetched from a remote store ahead of a batch, including which keys the store lacks. Other threads
 * see none of it.
 */
public final class Prefetched<T> {

    /** Keys beyond these limits are read when they are needed. */
    public static final int MAX_KEYS = 1024;

    public static final long MAX_BYTES = 8L << 20;

    @SuppressWarnings("ThreadLocalUsage") // A projection's threads each write to one store, and end with it.
    private final ThreadLocal<@Nullable Map<String, Optional<T>>> items = new ThreadLocal<>();

    /** @param absent keys that are known to have no item */
    public void hold(Map<String, T> found, Collection<String> absent) {
        Map<String, Optional<T>> known = new HashMap<>();
        absent.forEach(key -> known.put(key, Optional.empty()));
        found.forEach((key, item) -> known.put(key, Optional.of(item)));
        items.set(known);
    }

    /** Whether {@link #get} can tell what the store has under a key. */
    public boolean knows(String key) {
        Map<String, Optional<T>> known = items.get();
        return known != null && known.containsKey(key);
    }

    public Optional<T> get(String key) {
        return requireNonNull(requireNonNull(items.get()).get(key));
    }

    /** Call this for each write, after which what was fetched is out of date. */
    public void forget(String key) {
        Map<String, Optional<T>> known = items.get();
        if (known != null) {
            known.remove(key);
        }
    }

    public void clear() {
        items.remove();
    }
}
