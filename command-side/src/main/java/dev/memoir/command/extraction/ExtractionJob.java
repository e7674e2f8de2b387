package dev.memoir.command.extraction;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.compaction.JobFailure;
import dev.memoir.api.compaction.JobStatus;
import dev.memoir.api.extraction.AdvanceExtractions;
import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.extraction.ExtractionProgress;
import dev.memoir.api.extraction.ExtractionProgressBuilder;
import dev.memoir.api.extraction.FactChanges;
import dev.memoir.api.extraction.RefusalReason;
import dev.memoir.api.memory.Extractor;
import dev.memoir.api.sealing.Sealed;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.modelling.command.AggregateLifecycle;
import org.axonframework.spring.stereotype.Aggregate;
import org.jspecify.annotations.Nullable;

/** A job that draws facts from messages. Each event holds its whole progress. */
@Aggregate
@SuppressWarnings("NullAway.Init") // The first event sets every field.
final class ExtractionJob {

    @AggregateIdentifier
    private String stream;

    private String tenant;
    private ExtractionProgress progress;

    ExtractionJob() {}

    ExtractionJob(ExtractionEvent.ExtractionRequested request) {
        AggregateLifecycle.apply(request);
    }

    /** False for a step that was recorded before, as after a crash. */
    boolean awaits(AdvanceExtractions.Step step) {
        return !progress.status().ended() && progress.steps() == step.number();
    }

    /** @param refused all of the step's refusals, with those made while storing its facts */
    void advance(
            AdvanceExtractions.Step step,
            List<RefusalReason> refused,
            @Nullable Sealed<FactChanges> changes,
            Instant now) {
        Map<RefusalReason, Long> refusals = new EnumMap<>(RefusalReason.class);
        refusals.putAll(progress.refusals());
        refused.forEach(reason -> refusals.merge(reason, 1L, Long::sum));
        long processed = progress.processed() + step.messages().size();
        ExtractionProgressBuilder next = progress.with()
                .status(JobStatus.PROCESSING)
                .steps(progress.steps() + 1)
                .processed(processed)
                .cursor(step.cursor())
                .refusals(refusals)
                .startedAt(requireNonNullElse(progress.startedAt(), now));
        if (step.llmFailure() != null) {
            next.fallbacks(progress.fallbacks() + step.messages().size())
                    .failedCalls(progress.failedCalls() + 1)
                    .llmFailure(step.llmFailure())
                    .extractor(next.fallbacks() == processed ? Extractor.BUILTIN : Extractor.LLM);
        } else if (!step.messages().isEmpty()) {
            next.failedCalls(0).extractor(step.extractor());
        }
        AggregateLifecycle.apply(
                step.last()
                        ? new ExtractionEvent.ExtractionEnded(
                                tenant,
                                stream,
                                now,
                                next.status(JobStatus.COMPLETED)
                                        .completedAt(now)
                                        .build(),
                                changes)
                        : new ExtractionEvent.ExtractionAdvanced(tenant, stream, now, next.build(), changes));
    }

    void fail(JobFailure cause, Instant now) {
        if (!progress.status().ended()) {
            ExtractionProgress failed = progress.with()
                    .status(JobStatus.FAILED)
                    .steps(progress.steps() + 1)
                    .error(cause)
                    .completedAt(now)
                    .build();
            AggregateLifecycle.apply(new ExtractionEvent.ExtractionEnded(tenant, stream, now, failed, null));
        }
    }

    @EventSourcingHandler
    void on(ExtractionEvent event) {
        stream = event.stream();
        tenant = event.tenant();
        progress = event.progress();
    }
}
