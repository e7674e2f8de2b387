package dev.memoir.query.runtime.processor;

/** What projections write to, if it gathers the writes of a batch. Both methods run on the thread that handles it. */
public interface BatchedTarget {

    /** Discards whatever a batch that failed has left. */
    void beginBatch();

    /** Passes the gathered writes on to the read store, before its checkpoint moves. */
    void endBatch();
}
