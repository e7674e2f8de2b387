package dev.memoir.server.transfer;

import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.vectorstore.CreateStore;
import dev.memoir.api.vectorstore.StoreName;
import dev.memoir.command.runtime.vault.IdKind;
import org.jspecify.annotations.Nullable;

record StoreLine(
        @Nullable IdKind kind,
        @Nullable String namespace,
        @Nullable String name) implements ItemLine {
    static StoreLine of(StoreName store) {
        return new StoreLine(IdKind.STORE, store.namespace(), store.name());
    }

    @Override
    public void queue(ImportBatches batches, LineSource origin) {
        StoreName store = new StoreName(Check.present("namespace", namespace), Check.present("name", name));
        batches.stores().add(new CreateStore(origin.caller(), Ids.store(), store), origin);
    }
}
