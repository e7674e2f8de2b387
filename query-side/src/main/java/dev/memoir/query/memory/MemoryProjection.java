package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.sealing.Unsealer;
import dev.memoir.query.projection.Projecting;
import dev.memoir.query.projection.ViewProjection;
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
            OpenedVersion.of(version, unsealer)
                    .ifPresent(opened -> views.put(
                            opened.key(),
                            opened.facets().with(Measure.BYTES, opened.bytes()).build(),
                            new MemoryRow(
                                    MemoryView.of(version.version(), version.at(), version.traits(), opened.text()),
                                    version.stream(),
                                    version.text().key(),
                                    version.traits().collection())));
        }
    }
}
