package dev.memoir.command.tiering;

import dev.memoir.api.usage.Access;
import dev.memoir.command.runtime.eventstore.EventStreams;
import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Logs the access counts that imported memories came with, without changing their tier. */
@Component
public record ImportedAccessLog(EventStreams streams, InstantSource clock) {

    public void log(String tenant, @Nullable String agent, List<Access> accesses) {
        new TieringStreams(streams, tenant, agent).logAccesses(clock.instant(), accesses, List.of());
    }
}
