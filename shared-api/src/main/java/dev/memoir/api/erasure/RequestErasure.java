package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;

/** Starts an erasure. An agent that is to be erased is deleted at once. */
public record RequestErasure(Caller caller, String stream, Target target) implements Command<ErasureView> {

    public RequestErasure {
        target.check();
    }
}
