package dev.memoir.query.vectorstore;

import dev.memoir.api.value.Micros;
import dev.memoir.api.vectorstore.RecordBody;
import dev.memoir.api.vectorstore.RecordEvent.RecordDeleted;
import dev.memoir.api.vectorstore.RecordEvent.RecordPut;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.indexing.Indexer;
import java.util.List;
import java.util.Map;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/** Keeps two entries for each record, since its supplied vector may come from another model than the server's. */
@Projection
@ProcessingGroup(Projection.INDEX)
record RecordIndexProjection(Unsealer unsealer) {

    @EventHandler
    void on(RecordPut event, Indexer indexer) {
        unsealer.open(event.body(), RecordBody.class).ifPresent(body -> put(event, body, indexer));
        if (event.version() > 1) {
            indexer.delete(Clause.all(
                    Clause.has(StoreTerms.record(event.stream())),
                    Clause.atMost(Measure.FROM, Micros.of(event.at()) - 1)));
        }
    }

    @EventHandler
    void on(RecordDeleted event, Indexer indexer) {
        indexer.erase(Clause.has(StoreTerms.record(event.stream())), List.of(event.stream()));
    }

    private static void put(RecordPut event, RecordBody body, Indexer indexer) {
        RecordKey key = new RecordKey(event.stream(), event.version());
        IndexedFields supplied = StoreTerms.recordFields(event)
                .with(StoreTerms.supplied(event.store()))
                .build();
        IndexedFields embedded = StoreTerms.recordFields(event)
                .with(StoreTerms.embedded(event.store()))
                .build();
        indexer.index().putSupplied(key.supplied(), supplied, body.vector().direction());
        indexer.put(
                key.embedded(),
                embedded,
                Map.of(),
                new IndexEntry.TextToEmbed(event.body().key(), body.content()));
    }
}
