package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.sealing.Unsealer;
import dev.memoir.query.projection.Projecting;
import dev.memoir.query.projection.ViewProjection;
import dev.memoir.query.store.Facets;
import dev.memoir.query.store.Measure;
import dev.memoir.query.store.Views;
import org.axonframework.eventhandling.EventHandler;

/** Keeps a row for each version of each memory. */
@Projecting
final class MemoryProjection implements ViewProjection {

    private final Unsealer unsealer;

    MemoryProjection(Unsealer unsealer) {
        this.unsealer = unsealer;
    }

    @EventHandler
    void on(MemoryEvent event, Views views) {
        OpenedVersion.closePrevious(event, views.store());
        if (event instanceof MemoryVersion version) {
            OpenedVersion.of(version, unsealer).ifPresent(opened -> put(opened, views));
        }
    }

    private static void put(OpenedVersion opened, Views views) {
        MemoryVersion event = opened.event();
        MemoryView memory = MemoryView.of(event.version(), event.at(), event.traits(), opened.text());
        long bytes = opened.bytes();
        Facets.Builder facets = opened.facets().with(Measure.BYTES, bytes);
        Likeness.of(memory, bytes).ifPresent(key -> facets.with(Measure.LIKENESS, key));
        views.put(
                opened.key(),
                facets.build(),
                new MemoryRow(memory, event.stream(), event.text().key(), event.collection()));
    }
}
