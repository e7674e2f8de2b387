package dev.memoir.server.adapter.mem0;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Role;
import dev.memoir.api.recall.Recollection;
import dev.memoir.api.value.JsonText;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import tools.jackson.databind.annotation.JsonNaming;

/**
 * A memory as mem0's clients read it.
 *
 * @param createdAt when it was said, which is what mem0's {@code timestamp} sets
 * @param role tells a message from a fact in a search
 * @param event what an add did to it
 * @param data where older clients read the text of what was added
 */
@JsonNaming(SnakeCaseStrategy.class)
record Mem0Memory(
        String id,
        String memory,
        @Nullable String userId,
        @Nullable String agentId,
        @Nullable String appId,
        @Nullable String runId,
        JsonText metadata,
        List<String> categories,
        Instant createdAt,
        Instant updatedAt,
        @Nullable String expirationDate,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Role role,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double score,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String event,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Data data) {

    record Data(String memory) {}

    static Mem0Memory of(MemoryView memory) {
        return of(memory, null, null);
    }

    static Mem0Memory after(String event, MemoryView memory) {
        return of(memory, null, event);
    }

    /**
     * mem0's score runs from 0 to 1 and falls down the list. Memoir ranks by more than similarity, so a hit takes the
     * highest similarity among itself and those that it outranks.
     */
    static List<Mem0Memory> scored(List<Recollection.Hit> hits) {
        Deque<Mem0Memory> scored = new ArrayDeque<>();
        double score = 0;
        for (int i = hits.size() - 1; i >= 0; i--) {
            score = Math.max(score, hits.get(i).similarity());
            scored.addFirst(of(hits.get(i).memory(), score, null));
        }
        return List.copyOf(scored);
    }

    private static Mem0Memory of(MemoryView memory, @Nullable Double score, @Nullable String event) {
        return new Mem0Memory(
                memory.id(),
                memory.content(),
                memory.userId(),
                memory.agentId(),
                AppId.in(memory.metadata()),
                runOf(memory),
                AppId.remove(memory.metadata()),
                memory.tags(),
                memory.occurredAt(),
                memory.updatedAt(),
                Mem0Time.expirationDate(memory.expiresAt()),
                memory.role(),
                score,
                event,
                event == null ? null : new Data(memory.content()));
    }

    /** A fact shows the run that it was last said in. */
    private static @Nullable String runOf(MemoryView memory) {
        return memory.conversations().stream()
                .filter(id -> !id.equals(EntityType.NO_RUN))
                .reduce((earlier, later) -> later)
                .orElse(null);
    }
}
