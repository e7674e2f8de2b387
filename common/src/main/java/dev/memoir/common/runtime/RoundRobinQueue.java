package dev.memoir.common.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A queue for each key, such as a tenant, where the keys take turns. It is not safe for concurrent use. */
public final class RoundRobinQueue<K, T> {
    /** No queue is empty. The key whose turn is next comes first. */
    private final Map<K, Deque<T>> queues = new LinkedHashMap<>();

    public void add(K key, T item) {
        queues.computeIfAbsent(key, absent -> new ArrayDeque<>()).addLast(item);
    }

    /** Returns an item to the head of its key's queue. The key waits for its next turn. */
    public void putBack(K key, T item) {
        queues.computeIfAbsent(key, absent -> new ArrayDeque<>()).addFirst(item);
    }

    /** Undoes a {@link #poll}. */
    public void putFirst(K key, T item) {
        putBack(key, item);
        while (!queues.keySet().iterator().next().equals(key)) {
            K ahead = queues.keySet().iterator().next();
            queues.put(ahead, queues.remove(ahead));
        }
    }

    public @Nullable T peek() {
        return queues.isEmpty() ? null : queues.values().iterator().next().peekFirst();
    }

    public @Nullable T poll() {
        return queues.isEmpty()
                ? null
                : take(queues.keySet().iterator().next(), 1).get(0);
    }

    /** Gives a key that has items its turn, with up to this many of them. */
    public List<T> take(K key, int most) {
        Deque<T> queue = requireNonNull(queues.remove(key));
        List<T> taken = new ArrayList<>();
        while (!queue.isEmpty() && taken.size() < most) {
            taken.add(queue.removeFirst());
        }
        if (!queue.isEmpty()) {
            queues.put(key, queue);
        }
        return taken;
    }

    public boolean remove(K key, T item) {
        Deque<T> queue = queues.get(key);
        boolean removed = queue != null && queue.remove(item);
        queues.computeIfPresent(key, (same, rest) -> rest.isEmpty() ? null : rest);
        return removed;
    }

    /** The keys that have items, in the order of their turns. */
    public Set<K> keys() {
        return Collections.unmodifiableSet(queues.keySet());
    }

    public Collection<T> itemsOf(K key) {
        Deque<T> queue = queues.get(key);
        return queue == null ? List.of() : Collections.unmodifiableCollection(queue);
    }
}
