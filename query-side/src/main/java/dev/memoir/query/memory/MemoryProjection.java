package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.message.Event;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.ReadsAhead;
import java.util.stream.Stream;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/** Keeps a row for each version of each memory. */
@Projection
@ProcessingGroup(Projection.VIEWS)
record MemoryProjection(Unsealer unsealer) implements ReadsAhead {

    @Override
    public Stream<String> keysReadFor(Event event) {
        return UnsealedVersion.previousKey(event);
    }

    @EventHandler
    void on(MemoryEvent event, Views views) {
        UnsealedVersion.closePrevious(event, views.store());
        if (event instanceof MemoryVersion version) {
            UnsealedVersion.of(version, unsealer).ifPresent(opened -> put(opened, views));
        }
        if (event instanceof MemoryEvent.MemoryDeleted) {
            views.store()
                    .updateFields(
                            VersionKeys.of(event.stream(), event.version() - 1),
                            fields -> fields.edit().with(Validity.DELETED).build());
        } else if (event instanceof MemoryEvent.MemoryRestored) {
            views.store()
                    .updateFields(
                            VersionKeys.of(event.stream(), event.version() - 2),
                            fields -> fields.edit().without(Validity.DELETED).build());
        }
    }

    private static void put(UnsealedVersion opened, Views views) {
        MemoryVersion event = opened.event();
        MemoryView memory = MemoryView.of(event.version(), event.at(), event.traits(), opened.text());
        long bytes = opened.bytes();
        IndexedFields.Builder fields = opened.fields().with(Measure.BYTES, bytes);
        CompactionSortKey.of(memory, bytes).ifPresent(key -> fields.with(Measure.LIKENESS, key));
        views.put(
                opened.key(),
                fields.build(),
                new MemoryRow(
                        memory,
                        event.stream(),
                        event.text().key(),
                        event.collection(),
                        event.traits().agent()));
    }
}
