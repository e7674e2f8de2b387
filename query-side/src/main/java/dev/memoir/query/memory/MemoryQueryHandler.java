package dev.memoir.query.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.GetMemory;
import dev.memoir.api.memory.ListMemories;
import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.PeekMemory;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.runtime.generation.ReadModels;
import dev.memoir.query.tiering.MemoryAccessRecorder;
import java.time.Instant;
import java.util.List;
import org.axonframework.queryhandling.QueryHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

@Component
record MemoryQueryHandler(ReadModels readModels, MemoryAccessRecorder accesses) {

    @QueryHandler
    MemoryView handle(GetMemory query) {
        VisibleMemories memories = visibleTo(query.caller(), query.asOf());
        MemoryView found = get(memories, query.memoryId());
        if (query.asOf() == null) {
            accesses.record(query.caller(), List.of(memories.keyOf(found)));
        }
        return found;
    }

    @QueryHandler
    MemoryView handle(PeekMemory query) {
        return get(visibleTo(query.caller(), null), query.memoryId());
    }

    @QueryHandler
    MemoryPage handle(ListMemories query) {
        VisibleMemories memories = visibleTo(query.caller(), query.filter().asOf());
        return memories.page(memories.matching(query.filter()), query.paging());
    }

    private static MemoryView get(VisibleMemories memories, String id) {
        return memories.get(id).orElseThrow(() -> Refusal.NotFound.of("Memory", id));
    }

    private VisibleMemories visibleTo(Caller caller, @Nullable Instant asOf) {
        return new VisibleMemories(caller, readModels.current().views(), ReadTime.of(asOf, readModels.now()));
    }
}
