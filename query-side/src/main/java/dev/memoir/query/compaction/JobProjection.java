package dev.memoir.query.compaction;

import dev.memoir.api.compaction.CompactionEvent;
import dev.memoir.api.compaction.JobStatus;
import dev.memoir.query.projection.Projecting;
import dev.memoir.query.projection.ViewProjection;
import dev.memoir.query.store.Facets;
import dev.memoir.query.store.Measure;
import dev.memoir.query.store.Views;
import org.axonframework.eventhandling.EventHandler;

@Projecting
final class JobProjection implements ViewProjection {
    @EventHandler
    void on(CompactionEvent event, Views views) {
        Facets.Builder facets = Facets.of(event.tenant())
                .with(JobRows.KIND)
                .with(JobRows.forCollection(event.collection()))
                .with(Measure.CREATED, event.job().requestedAt());
        if (event.job().status() == JobStatus.COMPLETED) {
            facets.with(JobRows.COMPLETED);
        }
        views.put(event.stream(), facets.build(), event.job());
    }
}
