package dev.memoir.api.message;

import dev.memoir.api.caller.Caller;

/**
 * A request to change something. A command is valid once it is constructed, and is carried out whole or not at all.
 *
 * @param <R> what its handler returns
 */
public interface Command<R> {

    Caller caller();
}
