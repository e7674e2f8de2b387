package dev.memoir.server.adapter.mem0;

import dev.memoir.api.audit.AuditItem;
import dev.memoir.api.audit.AuditPage;
import dev.memoir.api.audit.GetHistory;
import dev.memoir.api.audit.LogRange;
import dev.memoir.server.runtime.http.Exchange;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.json.JsonMapper;

/** One change to a memory, as mem0's history has it. */
@JsonNaming(SnakeCaseStrategy.class)
record Mem0History(
        String id,
        String memoryId,
        String event,
        @Nullable String oldMemory,
        @Nullable String newMemory,
        @Nullable String userId,
        Instant createdAt,
        Instant updatedAt) {

    /** A fact that is said again changes too, and so does a memory that cools, but mem0 has no event for that. */
    private static final List<String> SHOWN_CHANGES = List.of("content", "metadata", "tags", "expiresAt");

    /** Oldest first. */
    static List<Mem0History> of(Exchange exchange, String memoryId) {
        UnpagedList<Mem0History> changes = new UnpagedList<>("Read it in pages at /v1/memory/memories/{id}/history");
        LogRange range = new LogRange(LogRange.START, LogRange.END, false, LogRange.DEFAULT_LIMIT);
        String text = null;
        String userId = null;
        for (boolean more = true; more; ) {
            AuditPage page =
                    exchange.ask(new GetHistory(exchange.caller(), GetHistory.Subject.MEMORY, memoryId, range));
            for (AuditItem item : page.items()) {
                JsonNode data = JsonMapper.shared().readTree(item.data().text());
                String event = eventOf(item, data);
                String old = text;
                userId = data.has("userId") ? data.get("userId").stringValue(null) : userId;
                text = data.path("content").stringValue(text);
                if (event != null) {
                    changes.add(
                            new Mem0History(
                                    Long.toString(item.position()),
                                    memoryId,
                                    event,
                                    event.equals("ADD") ? null : old,
                                    event.equals("DELETE") ? null : text,
                                    userId,
                                    item.at(),
                                    item.at()),
                            2 * (text == null ? 0 : text.length()));
                }
            }
            more = page.hasMore();
            range = range.past(page.next());
        }
        return changes.items();
    }

    private static @Nullable String eventOf(AuditItem item, JsonNode data) {
        return switch (item.type()) {
            case "memory.stored", "memory.restored" -> "ADD";
            case "memory.updated" -> SHOWN_CHANGES.stream().anyMatch(data::has) ? "UPDATE" : null;
            case "memory.deleted", "memory.erased" -> "DELETE";
            default -> null;
        };
    }
}
