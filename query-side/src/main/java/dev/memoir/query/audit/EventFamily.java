package dev.memoir.query.audit;

import dev.memoir.api.access.AccessEvent;
import dev.memoir.api.agent.AgentEvent;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.cleanup.CleanupEvent;
import dev.memoir.api.collection.CollectionEvent;
import dev.memoir.api.compaction.CompactionEvent;
import dev.memoir.api.erasure.ErasureEvent;
import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.keyvalue.EntryEvent;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.message.Event;
import dev.memoir.api.tiering.TieringEvent;
import dev.memoir.api.vectorstore.RecordEvent;
import dev.memoir.api.vectorstore.StoreEvent;
import dev.memoir.api.webhook.WebhookEvent;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Who may see the events of one family, and which field names their subject.
 *
 * @param leastScope the lowest scope that sees them. A key that is bound to an agent sees only that agent's events
 * @param nameField the sealed field by which callers know the subject, or null if they use its stream id
 */
record EventFamily(
        Class<? extends Event> events,
        Scope leastScope,
        @Nullable String nameField) {
    private static final List<EventFamily> ALL = List.of(
            new EventFamily(AccessEvent.class, Scope.ADMIN, null),
            new EventFamily(AgentEvent.class, Scope.READ, "id"),
            new EventFamily(CollectionEvent.class, Scope.READ, "id"),
            new EventFamily(MemoryEvent.class, Scope.READ, "id"),
            new EventFamily(TieringEvent.class, Scope.READ, null),
            new EventFamily(CompactionEvent.class, Scope.READ, null),
            new EventFamily(ErasureEvent.class, Scope.READ, null),
            new EventFamily(ExtractionEvent.class, Scope.READ, null),
            new EventFamily(EntryEvent.class, Scope.READ, "key"),
            new EventFamily(StoreEvent.class, Scope.READ, "name"),
            new EventFamily(RecordEvent.class, Scope.READ, "id"),
            new EventFamily(WebhookEvent.class, Scope.ADMIN, null),
            new EventFamily(CleanupEvent.class, Scope.ADMIN, null));

    /** A family that is not listed here is shown only to admins. */
    static EventFamily of(Event event) {
        return listed(event.getClass()).orElseGet(() -> new EventFamily(event.getClass(), Scope.ADMIN, null));
    }

    static Optional<EventFamily> listed(Class<?> type) {
        return ALL.stream()
                .filter(family -> family.events.isAssignableFrom(type))
                .findFirst();
    }
}
