package dev.memoir.command.vectorstore;

import dev.memoir.api.vectorstore.RecordEvent.RecordPut;
import dev.memoir.command.runtime.eventstore.LatestStateRepository;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.springframework.stereotype.Component;

@Component
final class StoredRecordRepository extends LatestStateRepository<StoredRecord> {
    StoredRecordRepository(EventStore store) {
        super(StoredRecord.class, RecordPut.class, store);
    }
}
