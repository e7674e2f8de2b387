package dev.memoir.query.port.store;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What the read models and the search index have in common. Both hold rows under keys, and both can be deleted and
 * filled again from the log.
 *
 * <p>Implementations are safe for concurrent use. Writes apply in the order of the calls, and need not show in queries
 * before the next {@code publish}. While a store cannot be reached, every method soon throws {@link
 * Refusal.Unavailable}.
 */
public interface ReadStore extends AutoCloseable {

    /** Replaces the facets of the row under a key, if there is one. The row need not have been published. */
    void relabel(String key, UnaryOperator<IndexedFields> change);

    /** Removes the rows that match, published or not. */
    void delete(Clause clause);

    /** Takes deleted rows out of the store's files, if those are this process's own. A server does so in its own time. */
    default void scrub() {}

    /** Makes every published write outlast a crash, if publishing alone does not. */
    default void sync() {}

    /** Counts the rows that match. */
    long count(Clause clause);

    /** Makes every earlier write show in queries. */
    void publish();

    /** The checkpoint of each segment, or none if the store is new or was emptied. */
    List<Checkpoint> checkpoints();

    /** Sets a segment's checkpoint. */
    void mark(Checkpoint checkpoint);

    /** Removes a segment's checkpoint. */
    void unmark(int segment);

    /**
     * Publishes, and then moves a checkpoint on, provided that the store still has it. Even after a crash, a store
     * holds at least what its checkpoints claim.
     *
     * @return false if the checkpoint was changed or removed in the meantime, as when someone empties the store
     */
    boolean advance(Checkpoint from, long position);

    /**
     * Makes the store writable again after a write has failed. Writes may be lost by that, in which case the
     * checkpoints go back with them.
     */
    void recover();

    /**
     * Forgets the calling thread's unpublished writes, if the store is one that several nodes share: published late, they
     * could undo the work of the node that took over.
     */
    default void abandon() {}

    /** Removes every row, and every checkpoint. */
    void clear();

    @Override
    void close();
}
