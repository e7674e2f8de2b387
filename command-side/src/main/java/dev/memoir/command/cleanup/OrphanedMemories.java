package dev.memoir.command.cleanup;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.value.Expected;
import dev.memoir.command.memory.aggregate.Memory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.derived.DerivedMemories;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axonframework.modelling.command.Aggregate;
import org.springframework.stereotype.Component;

/** Deletes the memories that their owner's deletion has hidden. */
@Component
public final class OrphanedMemories {

    private final MemoryRepository memories;

    OrphanedMemories(MemoryRepository memories) {
        this.memories = memories;
    }

    /**
     * Deletes those that are still at the version given, and counts them.
     *
     * @param at when their owner was deleted
     */
    public int delete(String tenant, List<MemoryAt> seen, Instant at) {
        List<MemoryRepository.Found> sources = new ArrayList<>();
        int deleted = 0;
        for (MemoryAt each : seen) {
            Optional<Aggregate<Memory>> memory = memories.unchanged(tenant, each);
            if (memory.isPresent()) {
                memories.absorbed(memory.get()).ifPresent(sources::add);
                memory.get().execute(root -> root.delete(Expected.ANY, at));
                deleted++;
            }
        }
        // A summary may have been moved to another collection, where it must not keep what its sources said.
        new DerivedMemories(memories).withdraw(sources);
        return deleted;
    }
}
