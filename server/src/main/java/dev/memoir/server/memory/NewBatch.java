package dev.memoir.server.memory;

import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryDraftBuilder;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.input.AtMost;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Memories to store together. The other fields are defaults for them. */
record NewBatch(
        @AtMost(Limits.BATCH) @Nullable List<NewMemory> memories,
        @Nullable String agentId,
        @Nullable String collectionId,
        @Nullable String userId,
        @Nullable String conversationId) {

    List<MemoryDraft> drafts() {
        Check.name("agentId", agentId);
        Check.name("collectionId", collectionId);
        Check.name("userId", userId);
        Check.name("conversationId", conversationId);
        MemoryDraftBuilder defaults = MemoryDraftBuilder.builder()
                .agentId(agentId)
                .collectionId(collectionId)
                .userId(userId)
                .conversationId(conversationId);
        List<MemoryDraft> drafts = new ArrayList<>();
        for (NewMemory memory : Check.present("memories", memories)) {
            try {
                drafts.add(memory.draft(defaults));
            } catch (Refusal refusal) {
                throw refusal.under("memories[" + drafts.size() + "]");
            }
        }
        return drafts;
    }
}
