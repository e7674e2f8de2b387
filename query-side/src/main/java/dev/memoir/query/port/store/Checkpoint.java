package dev.memoir.query.port.store;

/**
 * The position in the event log that a read store has reached. It takes the place of Axon's tracking token.
 *
 * @param origin identifies the log and the layout of the rows, and for an index the embedding model
 * @param segment the Axon segment, which covers some of the tenants. There is one unless the processor was split
 */
public record Checkpoint(String origin, int segment, long position) {

    public Checkpoint at(long other) {
        return new Checkpoint(origin, segment, other);
    }
}
