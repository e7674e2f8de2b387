package dev.memoir.api.compaction;

import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import java.time.Instant;
import org.axonframework.serialization.Revision;

/** What happens to a compaction job. Each event holds the job whole. What it does to memories is in their streams. */
public sealed interface CompactionEvent extends Event {

    JobState job();

    /** The stream of the collection that the job is for. */
    default String collection() {
        return job().collection();
    }

    @EventType("compaction.requested")
    @Revision("1")
    record CompactionRequested(String tenant, String stream, Instant at, JobState job) implements CompactionEvent {}

    /** The job has started, or has worked through another window of memories. */
    @EventType("compaction.advanced")
    @Revision("1")
    record CompactionAdvanced(String tenant, String stream, Instant at, JobState job) implements CompactionEvent {}

    /** The job has completed or failed. */
    @EventType("compaction.ended")
    @Revision("1")
    record CompactionEnded(String tenant, String stream, Instant at, JobState job) implements CompactionEvent {}

    @EventType("compaction.undo-requested")
    @Revision("1")
    record UndoRequested(String tenant, String stream, Instant at, JobState job) implements CompactionEvent {}

    @EventType("compaction.undone")
    @Revision("1")
    record CompactionUndone(String tenant, String stream, Instant at, JobState job) implements CompactionEvent {}
}
