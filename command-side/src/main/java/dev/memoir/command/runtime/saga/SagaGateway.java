package dev.memoir.command.runtime.saga;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.message.Query;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.AwaitVisible;
import java.util.List;

/** Sends a saga's commands and queries. A handler's {@link Refusal} is thrown to the saga unwrapped. */
public interface SagaGateway {
    <R> R ask(Query<R> query);

    /** Returns once the command has committed. It stays committed even if the saga's step then fails. */
    <R> R send(Command<R> command);

    /**
     * Waits until the read stores show all that is in the log now.
     *
     * @throws Refusal.Unavailable if they are down, or more than a few seconds behind
     */
    default void catchUp(Caller caller) {
        if (!ask(new AwaitVisible(caller, List.of())).visible()) {
            throw new Refusal.Unavailable("The read stores are down or behind the log");
        }
    }
}
