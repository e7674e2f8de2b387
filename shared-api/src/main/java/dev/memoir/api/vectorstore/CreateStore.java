package dev.memoir.api.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Creates an empty store. A name that is in use in its namespace is invalid. */
public record CreateStore(Caller caller, String stream, StoreName name) implements Command<Tally> {

    public CreateStore {
        name.check();
    }
}
