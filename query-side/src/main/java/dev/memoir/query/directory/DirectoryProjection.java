package dev.memoir.query.directory;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.message.Event;
import dev.memoir.api.value.Micros;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.memory.MemoryRow;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.ReadsAhead;
import dev.memoir.query.runtime.processor.AfterBatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/**
 * Keeps the {@link DirectoryEntry} rows. A row depends only on which memories are there, so an event that is delivered
 * twice changes nothing, and an erased user leaves no row.
 */
@Projection
@ProcessingGroup(Projection.VIEWS)
public record DirectoryProjection(Unsealer unsealer) implements ReadsAhead {
    private static final String LEFT = "directory entries";

    /** An entry that has lost its latest memory. */
    private record Left(String tenant, DirectoryEntry entry) {}

    @Override
    public Stream<String> keysReadFor(Event event) {
        return entriesOf(event).stream().map(entry -> entry.key(event.tenant()));
    }

    @EventHandler
    void on(MemoryEvent event, Views views) {
        // Rows of the previous layout do not name their agent, so an erasure could not take all of a user's entries
        // out.
        if (views.isInPreviousLayout()) {
            return;
        }
        List<DirectoryEntry> entries = entriesOf(event);
        long occurredAt = event instanceof MemoryVersion version
                ? Micros.of(version.traits().occurredAt())
                : 0;
        Optional<Row> previous = event.version() == 1
                ? Optional.empty()
                : views.store().get(VersionKeys.of(event.stream(), event.version() - 1));
        if (previous.isPresent()) {
            leave(previous.get(), occurredAt >= occurredAt(previous.get()) ? entries : List.of(), views);
        }
        Map<String, Long> lastSeen = lastSeen(event.tenant(), entries, views);
        for (DirectoryEntry entry : entries) {
            String key = entry.key(event.tenant());
            if (occurredAt > lastSeen.getOrDefault(key, Long.MIN_VALUE)) {
                views.put(key, entry.fields(event.tenant(), occurredAt), entry);
            }
        }
    }

    private List<DirectoryEntry> entriesOf(Event event) {
        return event instanceof MemoryVersion version
                ? unsealer.open(version.text(), MemoryText.class)
                        .map(text -> DirectoryEntry.of(
                                version.traits().agent(),
                                MemoryView.of(version.version(), version.at(), version.traits(), text)))
                        .orElse(List.of())
                : List.of();
    }

    /** Takes a version of a memory out of its entries, other than those that the memory stays in. */
    public static void leave(Row version, List<DirectoryEntry> staying, Views views) {
        String tenant = version.fields().tenant();
        MemoryRow memory = Views.read(version, MemoryRow.class);
        List<DirectoryEntry> entries = DirectoryEntry.of(memory.agent(), memory.memory()).stream()
                .filter(Predicate.not(staying::contains))
                .toList();
        Map<String, Long> lastSeen = lastSeen(tenant, entries, views);
        // Only the loss of an entry's latest memory can change it.
        List<Left> left = entries.stream()
                .filter(entry -> occurredAt(version) >= lastSeen.getOrDefault(entry.key(tenant), Long.MAX_VALUE))
                .map(entry -> new Left(tenant, entry))
                .toList();
        AfterBatch.gather(LEFT, left, all -> refresh(all, Clause.NOTHING, views));
    }

    /**
     * Updates the entries that this batch's memories have left. Call it before memories' rows are deleted, since the
     * batch could not find the entries without them if it were delivered again.
     */
    public static void refreshBeforeDeleting(Clause rows, Views views) {
        refresh(AfterBatch.take(LEFT), rows, views);
    }

    /** Gives each entry the time of its latest memory, or removes it if it has none. */
    private static void refresh(Set<Left> entries, Clause ignored, Views views) {
        views.store().publish();
        List<Term> emptied = new ArrayList<>();
        for (Left left : entries) {
            DirectoryEntry entry = left.entry();
            String key = entry.key(left.tenant());
            Clause present = Clause.all(
                    entry.memories(),
                    Clause.has(MemoryTerms.KIND),
                    Clause.inTenant(left.tenant()),
                    Validity.PRESENT,
                    Clause.not(ignored));
            views.of(RowKind.MEMORY).store().find(present, new Order(Measure.OCCURRED, true), 0, 1).stream()
                    .findFirst()
                    .ifPresentOrElse(
                            latest -> views.put(key, entry.fields(left.tenant(), occurredAt(latest)), entry),
                            () -> emptied.add(Term.of(key)));
        }
        if (!emptied.isEmpty()) {
            views.of(RowKind.DIRECTORY).store().delete(Clause.hasAny(emptied.stream()));
        }
    }

    private static Map<String, Long> lastSeen(String tenant, List<DirectoryEntry> entries, Views views) {
        Map<String, Long> byKey = new HashMap<>();
        views.store()
                .get(entries.stream().map(entry -> entry.key(tenant)).toList())
                .forEach((key, row) -> byKey.put(key, Micros.of(DirectoryEntry.lastSeen(row))));
        return byKey;
    }

    private static long occurredAt(Row version) {
        return requireNonNull(version.fields().measures().get(Measure.OCCURRED));
    }
}
