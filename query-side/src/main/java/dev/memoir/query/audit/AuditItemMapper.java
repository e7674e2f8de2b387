package dev.memoir.query.audit;

import dev.memoir.api.audit.AuditItem;
import dev.memoir.api.extraction.FactChanges;
import dev.memoir.api.keyvalue.EntryEvent;
import dev.memoir.api.message.Event;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowBatch;
import dev.memoir.query.port.store.Views;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns audit rows into the API's items, for one query. Events are unsealed here, so an erasure shows at once. */
final class AuditItemMapper {
    /** Fields left out of an item's data, because the item shows them itself or the data has their public id. */
    private static final Set<String> LEFT_OUT =
            Set.of("tenant", "stream", "at", "version", EventFields.AGENT, "agentId", "collection", "editedAt");

    /** Fields that no later version clears, and that most events lack. The same goes for an entry's {@code userId}. */
    private static final Set<String> SHOWN_IF_SET = Set.of("origin", "provenance", "boundUserId");

    /** Fields that hold a stream id. They are shown as the id or name by which callers know that stream. */
    private static final Set<String> REFERENCES = Set.of("heir", "store");

    /** Event fields that have another name in the API. */
    private static final Map<String, String> RENAMED =
            Map.of("compaction", "compactionConfig", "tiering", "tieringConfig", "heir", "reassignTo");

    private final Views views;
    private final Unsealer unsealer;
    private final @Nullable String boundUser;
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, Row> earlier = new HashMap<>();

    /** @param boundUser the user of the caller's key, who is not shown a previous version that was someone else's */
    AuditItemMapper(Views views, Unsealer unsealer, @Nullable String boundUser) {
        this.boundUser = boundUser;
        this.views = views;
        this.unsealer = unsealer;
    }

    /** Fetches the events before these in one round trip, as far as they are small. */
    void readAhead(List<AuditRow> rows) {
        List<String> keys = rows.stream()
                .filter(row -> row.sequence() > 0)
                .map(AuditItemMapper::keyBefore)
                .toList();
        earlier.clear();
        RowBatch.forQuery(keys.size(), found -> views.store().visit(keys, found))
                .rows()
                .forEach(row -> earlier.put(row.key(), row));
    }

    /** @param subjects the streams whose history is being read, or none for the tenant's audit log */
    AuditItem describe(AuditRow row, Set<String> subjects) {
        Event event = row.event();
        return asTierChange(row, event, subjects).orElseGet(() -> describe(row, event, rowBefore(row)));
    }

    private @Nullable Row rowBefore(AuditRow row) {
        String key = keyBefore(row);
        return row.sequence() == 0 || earlier.containsKey(key)
                ? earlier.get(key)
                : read(key).orElse(null);
    }

    private Optional<Row> read(String key) {
        return RowBatch.forQuery(1, found -> views.store().visit(List.of(key), found)).rows().stream()
                .findFirst();
    }

    private AuditItem describe(AuditRow row, Event event, @Nullable Row rowBefore) {
        EventFields fields = EventFields.of(event, unsealer);
        nameIn(event, fields).ifPresent(name -> names.put(event.stream(), name));
        Map<String, @Nullable Object> data = shown(event, fields);
        Map<String, @Nullable Object> previous = null;
        // Each step of an extraction job seals its own changes, and not a new version of the last step's.
        if (rowBefore != null
                && fields.state() != null
                && fields.state() != FactChanges.class
                && (boundUser == null || rowBefore.fields().terms().contains(AuditRow.ofUser(boundUser)))) {
            EventFields before =
                    EventFields.of(Views.read(rowBefore, AuditRow.class).event(), unsealer);
            if (fields.revises(before)) {
                previous = shown(event, before);
                data.entrySet().removeAll(previous.entrySet());
                previous.keySet().retainAll(data.keySet());
            }
        }
        if (previous == null) {
            // Most memories have no offset. Unlike the fields that are shown if set, a later version may clear it.
            data.remove("utcOffset", null);
        }
        return item(
                row,
                event.at(),
                event.stream(),
                (Long) fields.values().get("version"),
                fields.erased(),
                data,
                previous);
    }

    /** In one memory's history, an event about many memories shows only that memory's new tier. */
    private Optional<AuditItem> asTierChange(AuditRow row, Event event, Set<String> subjects) {
        return TierChange.of(event)
                .flatMap(move -> move.memories().stream()
                        .filter(memory -> subjects.contains(memory.stream()))
                        .findFirst()
                        .map(memory -> item(
                                row,
                                event.at(),
                                memory.stream(),
                                memory.version(),
                                false,
                                Map.of("tier", move.tier()),
                                null)));
    }

    private AuditItem item(
            AuditRow row,
            Instant at,
            String stream,
            @Nullable Long version,
            boolean erased,
            Map<String, ?> data,
            @Nullable Map<String, ?> previous) {
        return new AuditItem(
                row.position(),
                row.type(),
                at,
                row.actor(),
                row.correlationId(),
                stream,
                nameOf(stream),
                row.agent() == null ? null : nameOf(row.agent()),
                version,
                erased,
                AuditDataJson.of(data),
                previous == null ? null : AuditDataJson.of(previous));
    }

    private Map<String, @Nullable Object> shown(Event event, EventFields fields) {
        String nameField = EventFamily.of(event).nameField();
        Map<String, @Nullable Object> shown = new LinkedHashMap<>();
        fields.values().forEach((name, value) -> {
            boolean unset = value == null && (SHOWN_IF_SET.contains(name) || event instanceof EntryEvent);
            if (!unset && !LEFT_OUT.contains(name) && !name.equals(nameField)) {
                shown.put(
                        RENAMED.getOrDefault(name, name),
                        value instanceof String stream && REFERENCES.contains(name) ? nameOf(stream) : value);
            }
        });
        return shown;
    }

    /** The id or name by which callers know a stream. It never changes, so the stream's first event has it. */
    private String nameOf(String stream) {
        return names.computeIfAbsent(
                stream,
                unknown -> read(AuditRow.key(stream, 0))
                        .map(first -> Views.read(first, AuditRow.class).event())
                        .flatMap(first -> nameIn(first, EventFields.of(first, unsealer)))
                        .orElse(stream));
    }

    private static Optional<String> nameIn(Event event, EventFields fields) {
        return Optional.ofNullable(EventFamily.of(event).nameField())
                .map(fields.values()::get)
                .map(String::valueOf);
    }

    private static String keyBefore(AuditRow row) {
        return AuditRow.key(row.stream(), row.sequence() - 1);
    }
}
