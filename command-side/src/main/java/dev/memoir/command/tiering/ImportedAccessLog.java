package dev.memoir.command.tiering;

import dev.memoir.api.usage.Access;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Logs the reads that imported memories had elsewhere. They warm nothing. */
@Component
public final class ImportedAccessLog {
    private final EventStore store;
    private final InstantSource clock;

    ImportedAccessLog(EventStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    public void log(String tenant, @Nullable String agent, List<Access> accesses) {
        new TieringStreams(store, tenant, agent).logAccesses(clock.instant(), accesses, List.of());
    }
}
