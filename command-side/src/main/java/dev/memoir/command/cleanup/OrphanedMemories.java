package dev.memoir.command.cleanup;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.value.Expected;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.Memory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.derived.DerivedMemories;
import dev.memoir.command.memory.derived.SourceChange;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axonframework.modelling.command.Aggregate;
import org.springframework.stereotype.Component;

/** Deletes the memories of an agent or a collection that was deleted. Until then, reads only hide them. */
@Component
record OrphanedMemories(MemoryRepository memories, DerivedMemories derivedMemories) {

    /** Deletes those that are still at the version given, as of their owner's deletion, and counts them. */
    int delete(String tenant, List<MemoryAt> seen, Instant ownerDeletedAt) {
        List<LoadedMemory> sources = new ArrayList<>();
        int deleted = 0;
        for (MemoryAt each : seen) {
            Optional<Aggregate<Memory>> memory = memories.findUnchanged(tenant, each);
            if (memory.isPresent()) {
                if (memory.get().invoke(Memory::latest).traits().descent() != null
                        || !derivedMemories.derivedFrom(each.stream()).isEmpty()) {
                    memories.findUnlessDeleted(each.stream()).ifPresent(sources::add);
                }
                memory.get().execute(root -> root.delete(Expected.ANY, ownerDeletedAt));
                deleted++;
            }
        }
        // A summary may have been moved to another collection, where it must not keep what its sources said.
        derivedMemories.onChange(SourceChange.DELETED, sources);
        return deleted;
    }
}
