package dev.memoir.api.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Tally;
import java.util.List;

/** Deletes those of the memories that exist for the caller, and counts them. */
public record DeleteMemories(Caller caller, List<String> memoryIds) implements Command<Tally> {

    public DeleteMemories {
        Check.names("memoryIds", Check.present("memoryIds", memoryIds), Limits.IDS);
        memoryIds = List.copyOf(memoryIds);
    }
}
