package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import org.jspecify.annotations.Nullable;

/** Counts the memories stored in a collection, given by its stream, since its last job was requested. */
public record CountArrivals(Caller caller, String collection) implements Query<CountArrivals.Arrivals> {

    /** @param busy whether that job is still running */
    public record Arrivals(long count, @Nullable String lastJob, boolean busy) {}
}
