package dev.memoir.api.catalog;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.access.AccessEvent;
import dev.memoir.api.agent.AgentEvent;
import dev.memoir.api.cleanup.CleanupEvent;
import dev.memoir.api.collection.CollectionEvent;
import dev.memoir.api.compaction.CompactionEvent;
import dev.memoir.api.erasure.ErasureEvent;
import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.keyvalue.EntryEvent;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.tiering.TieringEvent;
import dev.memoir.api.vectorstore.RecordEvent;
import dev.memoir.api.vectorstore.StoreEvent;
import dev.memoir.api.webhook.WebhookEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Every type of event, by its stored name. */
public final class EventCatalog {

    private static final List<Class<? extends Event>> FAMILIES = List.of(
            AccessEvent.class,
            AgentEvent.class,
            CollectionEvent.class,
            MemoryEvent.class,
            TieringEvent.class,
            CompactionEvent.class,
            EntryEvent.class,
            StoreEvent.class,
            RecordEvent.class,
            CleanupEvent.class,
            ErasureEvent.class,
            ExtractionEvent.class,
            WebhookEvent.class);

    private static final Map<String, Class<? extends Event>> TYPES = FAMILIES.stream()
            .flatMap(family -> Arrays.stream(family.getPermittedSubclasses()))
            .collect(Collectors.toUnmodifiableMap(EventCatalog::nameOf, type -> type.asSubclass(Event.class)));

    private EventCatalog() {}

    public static Map<String, Class<? extends Event>> types() {
        return TYPES;
    }

    /** Refuses a caller's list of types if it has one that is unknown. */
    public static void checkTypes(List<String> types) {
        if (!TYPES.keySet().containsAll(types)) {
            throw new Refusal.Invalid(
                    "types", "types must be among " + String.join(", ", new TreeSet<>(TYPES.keySet())));
        }
    }

    public static String nameOf(Class<?> type) {
        return requireNonNull(type.getAnnotation(EventType.class), () -> type + " lacks @EventType")
                .value();
    }
}
