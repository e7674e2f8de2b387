package dev.memoir.query.port.store;

/**
 * One item in the view store. Its key is unique, is made only of generated ids and hashes, and tells its
 * {@link RowKind}. The store returns the body unchanged.
 */
public record Row(String key, IndexedFields fields, String body) {

    /** Roughly what it takes in memory or in a request. */
    public long bytes() {
        return fields.bytes() + 2L * body.length();
    }
}
