package dev.memoir.api.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import java.util.List;

/** Stores memories in the order given, all or none. */
public record StoreMemories(Caller caller, List<MemoryDraft> drafts) implements Command<StoreMemories.Stored> {

    public StoreMemories {
        if (drafts.isEmpty()) {
            throw new Refusal.Invalid("memories", "memories must hold at least one memory");
        }
        Check.count("memories", drafts.size(), Limits.BATCH);
        drafts = List.copyOf(drafts);
    }

    public record Stored(List<MemoryView> memories) {}
}
