package dev.memoir.query.memory;

import dev.memoir.api.memory.GetMemory;
import dev.memoir.api.memory.ListMemories;
import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.projection.Projections;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
final class MemoryQueries {

    private final Projections projections;

    MemoryQueries(Projections projections) {
        this.projections = projections;
    }

    @QueryHandler
    MemoryView handle(GetMemory query) {
        return new VisibleMemories(query.caller(), projections.current().views())
                .get(query.memoryId())
                .orElseThrow(() -> Refusal.NotFound.of("Memory", query.memoryId()));
    }

    @QueryHandler
    MemoryPage handle(ListMemories query) {
        VisibleMemories memories =
                new VisibleMemories(query.caller(), projections.current().views());
        return memories.page(memories.passing(query.filter()), query.paging());
    }
}
