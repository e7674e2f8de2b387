package dev.memoir.query.port.store;

/**
 * How far a read store has followed the log.
 *
 * @param origin names the log, and the way in which rows were derived from it
 * @param segment the share of the tenants that this is about; there is one share unless the processor was split
 */
public record Checkpoint(String origin, int segment, long position) {

    public Checkpoint at(long other) {
        return new Checkpoint(origin, segment, other);
    }
}
