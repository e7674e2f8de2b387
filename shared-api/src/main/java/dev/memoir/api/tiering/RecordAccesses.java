package dev.memoir.api.tiering;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.usage.Access;
import dev.memoir.api.value.Tally;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Logs a batch of reads of a tenant's memories, as one event for each scope. */
public record RecordAccesses(Caller caller, List<Read> reads) implements Command<Tally> {

    /**
     * @param agent the stream of the memory's agent
     * @param version the version that was read
     * @param cool whether the read models show that version as warm or cold
     */
    public record Read(Access access, @Nullable String agent, long version, boolean cool) {}
}
