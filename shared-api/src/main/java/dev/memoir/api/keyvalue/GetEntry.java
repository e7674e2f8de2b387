package dev.memoir.api.keyvalue;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** @param asOf null for the present */
public record GetEntry(
        Caller caller, String agentId, String key, @Nullable Instant asOf) implements Query<EntryView> {}
