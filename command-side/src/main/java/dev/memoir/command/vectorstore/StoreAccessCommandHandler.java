package dev.memoir.command.vectorstore;

import dev.memoir.api.value.Tally;
import dev.memoir.api.vectorstore.RecordStoreAccesses;
import dev.memoir.api.vectorstore.StoreEvent.StoresAccessed;
import dev.memoir.command.runtime.eventstore.EventStreams;
import java.time.InstantSource;
import org.axonframework.commandhandling.CommandHandler;
import org.springframework.stereotype.Component;

@Component
record StoreAccessCommandHandler(EventStreams streams, InstantSource clock) {

    @CommandHandler
    Tally handle(RecordStoreAccesses command) {
        String tenant = command.caller().tenant();
        streams.append(
                "StoreUsage", new StoresAccessed(tenant, "stores_" + tenant, clock.instant(), command.accesses()));
        return new Tally(command.accesses().size());
    }
}
