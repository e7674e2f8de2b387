package dev.memoir.api.collection;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Tally;
import org.jspecify.annotations.Nullable;

/** Deletes a collection. Its memories stay, unassigned, unless they are to be deleted or reassigned. */
public record DeleteCollection(
        Caller caller,
        String collectionId,
        Expected expected,
        boolean deleteMemories,
        @Nullable String reassignTo) implements Command<Tally> {

    public DeleteCollection {
        if (deleteMemories && reassignTo != null) {
            throw new Refusal.Invalid("reassignTo", "Give either deleteMemories or reassignTo, not both");
        }
        if (collectionId.equals(reassignTo)) {
            throw new Refusal.Invalid("reassignTo", "reassignTo must name another collection");
        }
    }

    public Fate fate() {
        if (deleteMemories) {
            return Fate.DELETED;
        }
        return reassignTo == null ? Fate.UNASSIGNED : Fate.REASSIGNED;
    }
}
