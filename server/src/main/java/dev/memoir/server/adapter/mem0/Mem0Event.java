package dev.memoir.server.adapter.mem0;

import dev.memoir.api.extraction.ExtractionView;
import dev.memoir.api.extraction.GetExtraction;
import dev.memoir.api.memory.Condition;
import dev.memoir.api.memory.Extractor;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.http.Exchange;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import tools.jackson.databind.annotation.JsonNaming;

/**
 * What became of an add. Its id is that of an extraction job or, if there was none, lists the memories that were stored.
 *
 * @param eventId the same as {@code id}, under the name that an add's reply has for it
 * @param warning says so if the built-in extractor stood in for the LLM
 */
@JsonNaming(SnakeCaseStrategy.class)
record Mem0Event(
        String id,
        String eventId,
        String eventType,
        String status,
        String message,
        List<Mem0Memory> results,
        @Nullable String error,
        @Nullable String warning,
        @Nullable Instant createdAt,
        @Nullable Instant completedAt) {

    private static final String STORED = "stored";

    static Mem0Event queued(String job) {
        return new Mem0Event(
                job,
                job,
                "ADD",
                "PENDING",
                "The messages are stored, and their facts will follow",
                List.of(),
                null,
                null,
                null,
                null);
    }

    static Mem0Event stored(List<MemoryView> memories) {
        return stored(
                STORED + memories.stream().map(memory -> "." + memory.id()).collect(Collectors.joining()), memories);
    }

    static Mem0Event read(Exchange exchange, String id) {
        List<String> parts = List.of(id.split("\\.", -1));
        if (!parts.get(0).equals(STORED)) {
            return of(exchange, exchange.ask(new GetExtraction(exchange.caller(), id)));
        }
        List<MemoryView> found = find(exchange, parts.subList(1, parts.size()));
        if (found.isEmpty() && parts.size() > 1) {
            throw new Refusal.NotFound("There is no such event, or its memories have been deleted");
        }
        return stored(id, found);
    }

    boolean hasEnded() {
        return status.equals("SUCCEEDED") || status.equals("FAILED");
    }

    private static Mem0Event stored(String id, List<MemoryView> memories) {
        Instant at = memories.isEmpty() ? null : memories.get(0).createdAt();
        return new Mem0Event(
                id,
                id,
                "ADD",
                "SUCCEEDED",
                id.equals(STORED) ? "These messages were stored before" : "The memories are stored",
                memories.stream().map(memory -> Mem0Memory.after("ADD", memory)).toList(),
                null,
                null,
                at,
                at);
    }

    private static Mem0Event of(Exchange exchange, ExtractionView job) {
        List<Mem0Memory> results = new ArrayList<>();
        find(exchange, job.created()).forEach(fact -> results.add(Mem0Memory.after("ADD", fact)));
        find(exchange, job.reinforced()).forEach(fact -> results.add(Mem0Memory.after("NOOP", fact)));
        find(exchange, job.superseded()).forEach(fact -> results.add(Mem0Memory.after("DELETE", fact)));
        String status = switch (job.status()) {
            case PENDING -> "PENDING";
            case PROCESSING -> "RUNNING";
            case COMPLETED -> "SUCCEEDED";
            case FAILED -> "FAILED";
        };
        String message =
                (job.extractor() == Extractor.LLM ? "The LLM" : "The built-in extractor, which takes no instructions,")
                        + " has read " + job.messagesProcessed() + " messages";
        return new Mem0Event(
                job.id(),
                job.id(),
                "ADD",
                status,
                message,
                results,
                job.error(),
                job.warning(),
                job.createdAt(),
                job.completedAt());
    }

    /** Those that still exist, oldest first. */
    private static List<MemoryView> find(Exchange exchange, List<String> ids) {
        if (ids.isEmpty()) {
            return List.of();
        }
        MemoryFilter filter = MemoryFilter.NONE
                .withCondition(Condition.among(Condition.Field.ID, ids))
                .withTiers(EnumSet.allOf(Tier.class));
        List<MemoryView> found = new ArrayList<>(UnpagedList.memories(exchange, filter));
        Collections.reverse(found);
        return found;
    }
}
