package dev.memoir.query.port.store;

import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * What the view store and the search index have in common. Both hold rows under keys, and both can be deleted and
 * filled again from the log.
 *
 * <p>Implementations are safe for concurrent use. Writes apply in the order of the calls, and need not show in queries
 * before the next {@code publish}. While a store cannot be reached, every method soon throws {@link
 * Refusal.Unavailable}.
 */
public interface ReadStore extends FieldUpdates, AutoCloseable {

    /**
     * Lets a remote store fetch, in one round trip, what this thread is about to get or update. It holds up to some
     * megabytes of them until the thread moves its checkpoint. Only this thread may change them meanwhile.
     */
    default void prefetch(Supplier<Set<String>> keys) {}

    /** Removes the rows that match, published or not. */
    void delete(Clause clause);

    /**
     * Removes deleted rows from an embedded store's files. A remote server does that on its own schedule.
     *
     * @return false if it was cancelled before it was done
     */
    default boolean scrub(BooleanSupplier cancelled) {
        return true;
    }

    /** Makes every published write outlast a crash, if publishing alone does not. */
    default void sync() {}

    long count(Clause clause);

    /** Makes every earlier write show in queries. */
    void publish();

    /** The checkpoint of each segment, or none if the store is new or was emptied. */
    List<Checkpoint> checkpoints();

    void saveCheckpoint(Checkpoint checkpoint);

    void deleteCheckpoint(int segment);

    /**
     * Publishes, and then moves a checkpoint on, provided that the store still has it. Even after a crash, a store
     * holds at least what its checkpoints claim.
     *
     * @return false if the checkpoint was changed or removed in the meantime, as when someone empties the store
     */
    boolean advance(Checkpoint from, long position);

    /**
     * Says that the calling thread writes a segment's rows from now on. The store may then refuse writes by the
     * segment's earlier writers, such as one that timed out and is still on its way.
     */
    default void claim(int segment) {}

    /**
     * Makes the store writable again after a write has failed. Writes may be lost by that, in which case the
     * checkpoints go back with them.
     */
    void recover();

    /**
     * Discards the calling thread's unpublished writes, if several nodes share the store. Published late, they could
     * undo the work of the node that took over.
     */
    default void abandon() {}

    /** Removes every row, and every checkpoint. */
    void clear();

    @Override
    void close();
}
