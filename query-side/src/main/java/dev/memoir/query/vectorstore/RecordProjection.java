package dev.memoir.query.vectorstore;

import dev.memoir.api.vectorstore.RecordBody;
import dev.memoir.api.vectorstore.RecordEvent.RecordDeleted;
import dev.memoir.api.vectorstore.RecordEvent.RecordPut;
import dev.memoir.api.vectorstore.RecordView;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/** Keeps one row for each record, keyed by its stream. Earlier versions are not kept. */
@Projection
@ProcessingGroup(Projection.VIEWS)
record RecordProjection(Unsealer unsealer) {

    @EventHandler
    void on(RecordPut event, Views views) {
        unsealer.open(event.body(), RecordBody.class)
                .ifPresent(body -> views.put(
                        event.stream(),
                        StoreTerms.recordFields(event)
                                .with(StoreTerms.RECORD)
                                .with(StoreTerms.partOf(event.store()))
                                .with(Measure.BYTES, event.body().data().length())
                                .build(),
                        new RecordView(body, event.version(), event.createdAt(), event.at())));
    }

    @EventHandler
    void on(RecordDeleted event, Views views) {
        views.of(RowKind.VECTOR_RECORD).store().delete(Clause.has(StoreTerms.record(event.stream())));
    }
}
