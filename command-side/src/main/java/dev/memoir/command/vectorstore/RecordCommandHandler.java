package dev.memoir.command.vectorstore;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.transfer.Import;
import dev.memoir.api.transfer.Imported;
import dev.memoir.api.value.Tally;
import dev.memoir.api.vectorstore.DeleteRecord;
import dev.memoir.api.vectorstore.PutRecord;
import dev.memoir.api.vectorstore.RecordBody;
import dev.memoir.api.vectorstore.StoreRules;
import dev.memoir.command.runtime.eventstore.Aggregates;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import java.util.List;
import java.util.Optional;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.modelling.command.Aggregate;
import org.springframework.stereotype.Component;

@Component
record RecordCommandHandler(
        StoredRecordRepository records, StoreDirectory stores, RecordCounter counter, Idempotency idempotency) {

    @CommandHandler
    PutRecord.Put handle(PutRecord command) {
        StoreRules.admit(command.caller(), Scope.WRITE);
        return idempotency.runForView(() -> put(command), (stream, version) -> new PutRecord.Put(stream));
    }

    @CommandHandler
    Tally handle(DeleteRecord command) {
        StoreRules.admit(command.caller(), Scope.WRITE);
        String tenant = command.caller().tenant();
        return idempotency.run(() -> {
            String store = stores.streamOf(tenant, command.store());
            String stream = stores.recordIn(tenant, store, command.recordId())
                    .orElseThrow(() -> new Refusal.NotFound("Record not found"));
            records.load(stream).execute(record -> record.delete(counter.remove(store)));
            stores.erase(tenant, List.of(stream));
        });
    }

    @CommandHandler
    Imported handle(Import.ImportRecords command) {
        StoreRules.admit(command.caller(), Scope.WRITE);
        String tenant = command.caller().tenant();
        return Imported.awaiting(
                command.records(),
                put -> stores.recordIn(
                                        tenant,
                                        stores.streamOf(tenant, put.store()),
                                        put.body().id())
                                .isPresent()
                        ? Optional.empty()
                        : Optional.of(put(put).stream()));
    }

    private VersionedResult<PutRecord.Put> put(PutRecord command) {
        String tenant = command.caller().tenant();
        RecordBody body = command.body();
        String store = stores.streamOf(tenant, command.store());
        Optional<String> known = stores.recordIn(tenant, store, body.id());
        RecordCount count = known.isPresent() ? counter.replace(store) : counter.add(tenant, store);
        stores.load(store).execute(root -> root.admit(body.vector(), count.at()));

        String stream = known.orElse(command.stream());
        Aggregate<StoredRecord> record;
        if (known.isPresent()) {
            record = records.load(stream);
            record.execute(root -> root.replace(stores.keyOf(stream).seal(body), count));
        } else {
            Sealed<RecordBody> sealed =
                    stores.addRecord(tenant, store, body.id(), stream).seal(body);
            record = Aggregates.create(records, () -> new StoredRecord(tenant, stream, sealed, count));
        }
        return new VersionedResult<>(stream, record.invoke(StoredRecord::version), new PutRecord.Put(stream));
    }
}
