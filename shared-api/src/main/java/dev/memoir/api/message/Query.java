package dev.memoir.api.message;

import dev.memoir.api.caller.Caller;

/**
 * A request to read something.
 *
 * @param <R> what its handler returns, never null; one type of record, so that it can travel between nodes
 */
public interface Query<R> {

    Caller caller();
}
