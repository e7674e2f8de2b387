package dev.memoir.query.runtime.processor;

import dev.memoir.common.port.EventLog;
import dev.memoir.query.port.store.Checkpoint;
import dev.memoir.query.port.store.ReadStore;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.axonframework.eventhandling.Segment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads and repairs a store's checkpoints. Several nodes change them without a lock. That is safe because a checkpoint
 * that is too low only repeats work, and only the node that has claimed a segment raises its checkpoint.
 */
public record StoreCheckpoints(ReadStore store, String origin, EventLog log) {
    private static final Logger LOG = LoggerFactory.getLogger(StoreCheckpoints.class);

    /** The position up to which every event shows in the store. */
    public long lowest() {
        return store.checkpoints().stream().mapToLong(this::positionOf).min().orElse(EventLog.START);
    }

    /** The position of each segment, or nothing while the store has no checkpoints. */
    Map<Segment, Long> bySegment() {
        List<Checkpoint> saved = store.checkpoints();
        int[] ids = saved.stream().mapToInt(Checkpoint::segment).toArray();
        return saved.stream()
                .collect(Collectors.toMap(each -> Segment.computeSegment(each.segment(), ids), this::positionOf));
    }

    private long positionOf(Checkpoint checkpoint) {
        return checkpoint.origin().equals(origin) ? checkpoint.position() : EventLog.START;
    }

    /** Empties a store that was built from another log, from a longer one, or in another way. */
    void discardIfForeign(String processor) {
        List<Checkpoint> checkpoints = store.checkpoints();
        long head = log.head();
        if (checkpoints.stream().anyMatch(each -> !each.origin().equals(origin) || each.position() > head)) {
            LOG.info(
                    "The read store '{}' does not match the log, this version or the model, and is rebuilt", processor);
            store.clear();
        }
    }

    /** Leaves one checkpoint per segment. One that was merged away first lowers that of the segment it joined. */
    void align(Set<Integer> segments) {
        List<Checkpoint> saved = store.checkpoints();
        segments.stream()
                .filter(segment -> saved.stream().noneMatch(each -> each.segment() == segment))
                .forEach(segment -> store.saveCheckpoint(new Checkpoint(origin, segment, EventLog.START)));
        for (Checkpoint each : saved) {
            if (!segments.contains(each.segment())) {
                lowerTo(mergedInto(each.segment(), segments), each.position());
                store.deleteCheckpoint(each.segment());
            }
        }
    }

    /** Axon numbers a new segment by setting a higher bit in the number of the one that it is split from. */
    static int parentOf(int segment) {
        return segment - Integer.highestOneBit(segment);
    }

    private static int mergedInto(int gone, Set<Integer> segments) {
        return gone == 0 || segments.contains(gone) ? gone : mergedInto(parentOf(gone), segments);
    }

    void lowerTo(int segment, long position) {
        Optional<Checkpoint> now = of(segment);
        while (now.filter(each -> each.position() > position).isPresent()
                && !store.advance(now.orElseThrow(), position)) {
            store.recover();
            now = of(segment);
        }
    }

    /** Starts a new segment at its parent's position, or at the start of the log if the store was reset meanwhile. */
    void split(Checkpoint parent, int segment) {
        store.saveCheckpoint(new Checkpoint(origin, segment, parent.position()));
        if (!holds(parent)) {
            lowerTo(segment, EventLog.START);
        }
    }

    boolean holds(Checkpoint checkpoint) {
        return store.checkpoints().contains(checkpoint);
    }

    Optional<Checkpoint> of(int segment) {
        return store.checkpoints().stream()
                .filter(each -> each.segment() == segment)
                .findFirst();
    }
}
