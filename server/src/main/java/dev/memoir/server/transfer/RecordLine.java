package dev.memoir.server.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.compaction.PreviewCompaction.Kind;
import dev.memoir.api.transfer.ScanExport;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.vectorstore.PutRecord;
import dev.memoir.api.vectorstore.RecordBody;
import dev.memoir.api.vectorstore.StoreName;
import org.jspecify.annotations.Nullable;

record RecordLine(
        @Nullable Kind kind,
        @Nullable String namespace,
        @Nullable String store,
        @Nullable String id,
        @Nullable String content,
        @Nullable JsonText embedding,
        @Nullable JsonText metadata)
        implements ItemLine {
    static RecordLine of(ScanExport.StoreRecord item) {
        RecordBody body = item.record().body();
        return new RecordLine(
                Kind.RECORD,
                item.store().namespace(),
                item.store().name(),
                body.id(),
                body.content(),
                body.embedding(),
                body.metadata());
    }

    @Override
    public void queue(ImportBatches batches, LineSource source) {
        StoreName name = new StoreName(Check.present("namespace", namespace), Check.present("store", store));
        RecordBody body = new RecordBody(
                Check.present("id", id),
                Check.present("content", content),
                Check.present("embedding", embedding),
                requireNonNullElse(metadata, JsonText.EMPTY_OBJECT));
        batches.records.add(new PutRecord(source.caller(), name, Ids.record(), body), source);
    }
}
