package dev.memoir.api.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes or deletes memories, all or none. Where a fact is deleted or gets another text, the messages that it came from
 * and the assistant's replies to them are archived, so that a recall does not find the old words there.
 */
public record CorrectMemories(Caller caller, List<Correction> corrections)
        implements Command<CorrectMemories.Corrected> {

    public CorrectMemories {
        if (corrections.isEmpty()) {
            throw new Refusal.Invalid("memories", "memories must hold at least one memory");
        }
        Check.count("memories", corrections.size(), Limits.IDS);
        corrections = List.copyOf(corrections);
    }

    /** @param patch null deletes the memory */
    public record Correction(String memoryId, @Nullable MemoryPatch patch) {

        public Correction {
            Check.name("memoryId", memoryId);
        }
    }

    /** @param last the last memory that was changed and not deleted */
    public record Corrected(@Nullable MemoryView last) {}
}
