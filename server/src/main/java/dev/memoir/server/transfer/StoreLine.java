package dev.memoir.server.transfer;

import dev.memoir.api.compaction.PreviewCompaction.Kind;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.vectorstore.CreateStore;
import dev.memoir.api.vectorstore.StoreName;
import org.jspecify.annotations.Nullable;

record StoreLine(
        @Nullable Kind kind,
        @Nullable String namespace,
        @Nullable String name) implements ItemLine {
    static StoreLine of(StoreName store) {
        return new StoreLine(Kind.STORE, store.namespace(), store.name());
    }

    @Override
    public void queue(ImportBatches batches, LineSource source) {
        StoreName store = new StoreName(Check.present("namespace", namespace), Check.present("name", name));
        batches.stores.add(new CreateStore(source.caller(), Ids.store(), store), source);
    }
}
