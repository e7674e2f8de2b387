package dev.memoir.command.vectorstore;

import dev.memoir.api.value.Tally;
import dev.memoir.api.vectorstore.RecordStoreAccesses;
import dev.memoir.api.vectorstore.StoreEvent.StoresAccessed;
import dev.memoir.command.runtime.eventstore.PlainStreams;
import java.time.InstantSource;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.springframework.stereotype.Component;

@Component
final class StoreAccessCommandHandler {

    private final PlainStreams streams;
    private final InstantSource clock;

    StoreAccessCommandHandler(EventStore store, InstantSource clock) {
        this.streams = new PlainStreams(store, "StoreUsage");
        this.clock = clock;
    }

    @CommandHandler
    Tally handle(RecordStoreAccesses command) {
        String tenant = command.caller().tenant();
        streams.append(new StoresAccessed(tenant, "stores_" + tenant, clock.instant(), command.accesses()));
        return new Tally(command.accesses().size());
    }
}
