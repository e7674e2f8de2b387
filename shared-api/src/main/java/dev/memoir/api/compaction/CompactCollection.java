package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Ids;
import org.jspecify.annotations.Nullable;

/**
 * Starts a job, or returns the one that is running for the collection.
 *
 * @param job a new id from {@link Ids#compactionJob}
 * @param strategy null for the collection's own
 */
public record CompactCollection(
        Caller caller, String job, String collectionId, CompactionConfig.@Nullable Strategy strategy)
        implements Command<CompactCollection.Ticket> {

    public record Ticket(String jobId, JobStatus status, String collectionId) {}
}
