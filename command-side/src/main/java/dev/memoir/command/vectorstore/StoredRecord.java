package dev.memoir.command.vectorstore;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.vectorstore.RecordBody;
import dev.memoir.api.vectorstore.RecordEvent.RecordDeleted;
import dev.memoir.api.vectorstore.RecordEvent.RecordPut;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.spring.stereotype.Aggregate;

/** A record of a store. Once deleted it is never loaded again: its id leads to a new stream. */
@Aggregate(type = "Record")
@SuppressWarnings("NullAway.Init") // The first event sets every field.
final class StoredRecord {

    @AggregateIdentifier
    private String stream;

    private RecordPut latest;

    StoredRecord() {}

    StoredRecord(String tenant, String stream, Sealed<RecordBody> body, RecordCount count) {
        apply(new RecordPut(tenant, stream, 1, count.at(), count.store(), count.records(), count.at(), body));
    }

    void replace(Sealed<RecordBody> body, RecordCount count) {
        apply(new RecordPut(
                latest.tenant(),
                stream,
                latest.version() + 1,
                count.at(),
                count.store(),
                count.records(),
                latest.createdAt(),
                body));
    }

    void delete(RecordCount count) {
        apply(new RecordDeleted(
                latest.tenant(), stream, latest.version() + 1, count.at(), count.store(), count.records()));
    }

    long version() {
        return latest.version();
    }

    @EventSourcingHandler
    void on(RecordPut event) {
        stream = event.stream();
        latest = event;
    }
}
