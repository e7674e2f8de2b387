package dev.memoir.query.compaction;

import dev.memoir.api.compaction.CompactionEvent;
import dev.memoir.api.compaction.JobStatus;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

@Projection
@ProcessingGroup(Projection.VIEWS)
final class CompactionJobProjection {
    @EventHandler
    void on(CompactionEvent event, Views views) {
        IndexedFields.Builder fields = IndexedFields.of(event.tenant())
                .with(CompactionJobRows.KIND)
                .with(CompactionJobRows.forCollection(event.collection()))
                .with(Measure.CREATED, event.job().requestedAt());
        if (event.job().status() == JobStatus.COMPLETED) {
            fields.with(CompactionJobRows.COMPLETED);
        }
        views.put(event.stream(), fields.build(), event.job());
    }
}
