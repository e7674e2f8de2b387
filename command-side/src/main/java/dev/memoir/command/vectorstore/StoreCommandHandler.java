package dev.memoir.command.vectorstore;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.transfer.Import;
import dev.memoir.api.transfer.Imported;
import dev.memoir.api.value.Tally;
import dev.memoir.api.vectorstore.CreateStore;
import dev.memoir.api.vectorstore.DeleteStore;
import dev.memoir.api.vectorstore.StoreRules;
import dev.memoir.command.runtime.idempotency.Idempotency;
import java.util.List;
import org.axonframework.commandhandling.CommandHandler;
import org.springframework.stereotype.Component;

@Component
record StoreCommandHandler(StoreDirectory stores, RecordCounter counter, Idempotency idempotency) {

    @CommandHandler
    Tally handle(CreateStore command) {
        StoreRules.admit(command.caller(), Scope.WRITE);
        String tenant = command.caller().tenant();
        return idempotency.run(() -> {
            if (stores.exists(tenant, command.name())) {
                throw new Refusal.Invalid("storeName", "Store already exists");
            }
            stores.add(tenant, command.name(), counter.open(tenant, command.stream()));
        });
    }

    @CommandHandler
    Tally handle(DeleteStore command) {
        StoreRules.admit(command.caller(), Scope.WRITE);
        String tenant = command.caller().tenant();
        return idempotency.run(() -> {
            if (!stores.exists(tenant, command.store())) {
                throw Refusal.NotFound.of("Store", command.store().name());
            }
            String stream = stores.streamOf(tenant, command.store());
            RecordCount last = counter.close(stream);
            stores.load(stream).execute(store -> store.delete(last.at()));
            stores.erase(tenant, List.of(stream));
        });
    }

    @CommandHandler
    Imported handle(Import.ImportStores command) {
        StoreRules.admit(command.caller(), Scope.WRITE);
        String tenant = command.caller().tenant();
        return Imported.counting(command.stores(), store -> {
            if (stores.exists(tenant, store.name())) {
                return false;
            }
            stores.add(tenant, store.name(), counter.open(tenant, store.stream()));
            return true;
        });
    }
}
