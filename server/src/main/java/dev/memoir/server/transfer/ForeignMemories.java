package dev.memoir.server.transfer;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryDraftBuilder;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.transfer.ArrivingMemory;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.server.transfer.values.DerivedIds;
import java.util.List;

/** Queues the memories of other products' files, which name agents without describing them, and often have no ids. */
record ForeignMemories(ImportBatches batches, LineSource source) {
    /** A memory of the import's default agent, collection and user. */
    MemoryDraftBuilder draft() {
        LineSource.Defaults defaults = source.defaults();
        return MemoryDraftBuilder.builder().stream(Ids.memory())
                .agentId(defaults.agentId())
                .collectionId(defaults.collectionId())
                .userId(defaults.userId())
                .type(MemoryType.SEMANTIC)
                .confidence(1)
                .tags(List.of())
                .metadata(JsonText.EMPTY_OBJECT);
    }

    /** @param identity what, beside its owners and its text, makes this the same memory in a later import */
    void addWithoutId(MemoryDraft draft, String identity) {
        Caller caller = source.caller();
        String id = DerivedIds.of(
                caller.agentMeant(draft.agentId()),
                caller.userMeant(draft.userId()),
                draft.collectionId(),
                identity,
                draft.content());
        add(draft, "mem_" + id);
    }

    void add(MemoryDraft draft, String id) {
        ArrivingMemory memory = new ArrivingMemory(draft, id, Tier.HOT, List.of(), null, 0, null);
        batches.addAgentIfMissing(draft.agentId(), source.place());
        int characters = draft.content().length()
                + draft.metadata().text().length()
                + draft.tags().stream().mapToInt(String::length).sum();
        batches.memories.add(memory, source.place(), 1, characters);
    }
}
