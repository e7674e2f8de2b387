package dev.memoir.api.extraction;

import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.sealing.Sealed;
import java.time.Instant;
import java.util.List;
import org.axonframework.serialization.Revision;
import org.jspecify.annotations.Nullable;

/** What happens to an extraction job. The facts that it stores are events of their own streams. */
public sealed interface ExtractionEvent extends Event {

    /** The job's whole progress after the event. */
    ExtractionProgress progress();

    /**
     * @param agent the stream of the one agent whose messages the job reads
     * @param run the first of the jobs that have waited in this job's queue since it was last empty. One saga runs them
     * @param messages the streams of the new messages. If there are none, the job reads stored messages again
     * @param request sealed under the content key of the job's queue, which one agent and one user share
     */
    @EventType("extraction.requested")
    @Revision("1")
    record ExtractionRequested(
            String tenant,
            String stream,
            Instant at,
            @Nullable String agent,
            String run,
            List<String> messages,
            ExtractionProgress progress,
            Sealed<ExtractionRequest> request)
            implements ExtractionEvent {}

    /**
     * The job has started, or has read some more messages.
     *
     * @param changes of this step alone; null if there are none, or if the queue's content key has been erased
     */
    @EventType("extraction.advanced")
    @Revision("1")
    record ExtractionAdvanced(
            String tenant,
            String stream,
            Instant at,
            ExtractionProgress progress,
            @Nullable Sealed<FactChanges> changes)
            implements ExtractionEvent {}

    /** The job has completed or failed. The changes are those of its last step. */
    @EventType("extraction.ended")
    @Revision("1")
    record ExtractionEnded(
            String tenant,
            String stream,
            Instant at,
            ExtractionProgress progress,
            @Nullable Sealed<FactChanges> changes)
            implements ExtractionEvent {}
}
