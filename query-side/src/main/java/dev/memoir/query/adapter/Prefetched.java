package dev.memoir.query.adapter;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a thread has fetched from a remote store ahead of a batch, including which keys the store lacks. Other threads
 * see none of it.
 */
public final class Prefetched<T> {

    /** Keys beyond these limits are read when they are needed. */
    private static final int MAX_KEYS = 4096;

    private static final long MAX_BYTES = 8L << 20;

    @SuppressWarnings("ThreadLocalUsage") // A projection's threads each write to one store, and end with it.
    private final ThreadLocal<@Nullable Map<String, Optional<T>>> items = new ThreadLocal<>();

    /** @param store reads keys in one round trip, and reports each that has an item */
    public void fetch(Set<String> keys, ToLongFunction<T> size, BiConsumer<List<String>, BiConsumer<String, T>> store) {
        clear();
        List<String> wanted = keys.stream().limit(MAX_KEYS).toList();
        if (wanted.isEmpty()) {
            return;
        }
        Map<String, Optional<T>> known = new HashMap<>();
        wanted.forEach(key -> known.put(key, Optional.empty()));
        AtomicLong bytes = new AtomicLong();
        store.accept(wanted, (key, item) -> {
            if (bytes.addAndGet(size.applyAsLong(item)) <= MAX_BYTES) {
                known.put(key, Optional.of(item));
            } else {
                known.remove(key);
            }
        });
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
