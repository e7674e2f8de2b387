package dev.memoir.command.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.CorrectMemories;
import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryPatch;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Role;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.memory.UpdateMemory;
import dev.memoir.api.value.Expected;
import dev.memoir.command.conversation.history.ConversationHistory;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.runtime.eventstore.ReadAllowance;
import java.util.List;
import java.util.Optional;
import org.axonframework.commandhandling.CommandHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Changes or deletes memories, and archives the messages that say what a corrected fact said. */
@Component
record CorrectionCommandHandler(MemoryRepository memories, MemoryCommandHandler changes, ConversationHistory history) {

    @CommandHandler
    CorrectMemories.Corrected handle(CorrectMemories command) {
        Caller caller = command.caller();
        caller.require(Scope.WRITE);
        // An unknown id is refused here, since one correction may delete what a later one names.
        ReadAllowance allowance = new ReadAllowance();
        command.corrections()
                .forEach(each -> allowance.take(
                        memories.get(caller, each.memoryId()).latest().text()));
        MemoryView last = null;
        for (CorrectMemories.Correction each : command.corrections()) {
            MemoryPatch patch = each.patch();
            Optional<LoadedMemory> found = memories.find(caller, each.memoryId());
            List<String> outdated =
                    found.map(memory -> outdatedSources(memory, patch)).orElse(List.of());
            if (patch == null) {
                found.ifPresent(memory -> changes.delete(memory, Expected.ANY));
            } else {
                last = changes.update(new UpdateMemory(caller, each.memoryId(), Expected.ANY, patch))
                        .view();
            }
            for (String source : outdated) {
                memories.findByStream(source).ifPresent(message -> archive(caller, message));
                history.after(source)
                        .flatMap(memories::findByStream)
                        .filter(reply -> reply.text().role() == Role.ASSISTANT)
                        .ifPresent(reply -> archive(caller, reply));
            }
        }
        return new CorrectMemories.Corrected(last);
    }

    private static List<String> outdatedSources(LoadedMemory memory, @Nullable MemoryPatch patch) {
        Descent descent = memory.traits().descent();
        boolean sameText = patch != null
                && (patch.content() == null
                        || patch.content().equals(memory.text().content()));
        return descent == null || !memory.state().isFact() || sameText ? List.of() : descent.sources();
    }

    private void archive(Caller caller, LoadedMemory message) {
        if (message.traits().tier() != Tier.ARCHIVED
                && caller.seesUser(message.text().userId())) {
            memories.revise(message, message.state().movedToTier(Tier.ARCHIVED));
        }
    }
}
