package dev.memoir.command.compaction;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.memoir.api.compaction.CompactionEvent;
import dev.memoir.api.compaction.CompactionEvent.CompactionAdvanced;
import dev.memoir.api.compaction.CompactionEvent.CompactionEnded;
import dev.memoir.api.compaction.CompactionEvent.CompactionRequested;
import dev.memoir.api.compaction.CompactionEvent.CompactionUndone;
import dev.memoir.api.compaction.CompactionEvent.UndoRequested;
import dev.memoir.api.compaction.JobCounts;
import dev.memoir.api.compaction.JobFailure;
import dev.memoir.api.compaction.JobState;
import dev.memoir.api.refusal.Refusal;
import java.time.Instant;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.spring.stereotype.Aggregate;
import org.jspecify.annotations.Nullable;

/** A job. It ends once, and is undone once, however often it is asked to. */
@Aggregate
@SuppressWarnings("NullAway.Init") // The first event sets every field.
final class CompactionJob {
    @AggregateIdentifier
    private String stream;

    private String tenant;
    private JobState state;

    CompactionJob() {}

    CompactionJob(String tenant, String stream, JobState state) {
        apply(new CompactionRequested(tenant, stream, state.requestedAt(), state));
    }

    String tenant() {
        return tenant;
    }

    JobState state() {
        return state;
    }

    void advance(long next, JobCounts more, Instant now) {
        apply(new CompactionAdvanced(tenant, stream, now, state.advanced(next, more, now)));
    }

    void end(@Nullable JobFailure failure, Instant now) {
        if (!state.status().ended()) {
            apply(new CompactionEnded(tenant, stream, now, state.ended(failure, now)));
        }
    }

    void requestUndo(Instant now) {
        if (!state.status().ended()) {
            throw new Refusal.Conflict("The job is still running. Undo it once it has ended");
        }
        if (state.undoRequestedAt() == null) {
            apply(new UndoRequested(tenant, stream, now, state.undoing(now, null)));
        }
    }

    void finishUndo(Instant now) {
        if (state.undoRequestedAt() != null && state.undoneAt() == null) {
            apply(new CompactionUndone(tenant, stream, now, state.undoing(state.undoRequestedAt(), now)));
        }
    }

    @EventSourcingHandler
    void on(CompactionEvent event) {
        stream = event.stream();
        tenant = event.tenant();
        state = event.job();
    }
}
