package dev.memoir.query.port.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/** Items that are read together. An item may hold megabytes, so a count alone does not bound them. */
public final class BoundedBatch<T> {
    /** About a million characters. */
    private static final long MAX_BYTES = 2L << 20;

    @SuppressWarnings("serial") // It never leaves this class.
    private static final class Full extends RuntimeException {
        Full() {
            super(null, null, false, false);
        }
    }

    private final ToLongFunction<T> size;
    private final List<T> items = new ArrayList<>();
    private long bytes;

    private BoundedBatch(ToLongFunction<T> size) {
        this.size = size;
    }

    /** The first items that a source passes to its visitor, up to the one that fills the batch. */
    public static <T> List<T> first(ToLongFunction<T> size, Consumer<Consumer<T>> source) {
        BoundedBatch<T> batch = new BoundedBatch<>(size);
        try {
            source.accept(item -> {
                if (batch.add(item)) {
                    throw new Full();
                }
            });
            return batch.items;
        } catch (Full full) {
            return batch.items;
        }
    }

    /** Passes on all items of a source, in batches of up to {@code limit}. */
    public static <T> void each(
            ToLongFunction<T> size, int limit, Consumer<Consumer<T>> source, Consumer<List<T>> batches) {
        BoundedBatch<T> batch = new BoundedBatch<>(size);
        source.accept(item -> {
            if (batch.add(item) || batch.items.size() == limit) {
                batches.accept(batch.drain());
            }
        });
        batches.accept(batch.drain());
    }

    /** Whether {@link #first} may have stopped early when it returned these items. */
    public static <T> boolean isFull(List<T> items, ToLongFunction<T> size) {
        return items.stream().mapToLong(size).sum() >= MAX_BYTES;
    }

    private boolean add(T item) {
        items.add(item);
        bytes += size.applyAsLong(item);
        return bytes >= MAX_BYTES;
    }

    private List<T> drain() {
        List<T> taken = List.copyOf(items);
        items.clear();
        bytes = 0;
        return taken;
    }
}
