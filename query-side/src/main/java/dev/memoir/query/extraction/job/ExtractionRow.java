package dev.memoir.query.extraction.job;

import dev.memoir.api.compaction.JobStatus;
import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.extraction.ExtractionProgress;
import dev.memoir.api.extraction.ExtractionRequest;
import dev.memoir.api.extraction.ExtractionView;
import dev.memoir.api.extraction.FactChanges;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.ContentKeyTerms;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Views;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The body of a job's row.
 *
 * @param queue the content key that the job's request is sealed under
 */
public record ExtractionRow(
        String queue,
        Instant createdAt,
        ExtractionRequest request,
        @Nullable String agent,
        ExtractionProgress progress,
        FactChanges changes) {

    public static final Term KIND = Term.of("kind", "extraction job");

    static final Term WARNED = Term.of("extraction with a warning");

    static Term id(String job) {
        return Term.of("id", "extraction", job);
    }

    static Term status(JobStatus status) {
        return Term.of("extraction status", status.name());
    }

    static ExtractionView viewOf(Row row) {
        ExtractionRow job = Views.read(row, ExtractionRow.class);
        return ExtractionView.of(row.key(), job.createdAt, job.request, job.progress, job.changes);
    }

    ExtractionRow advanced(ExtractionProgress next, FactChanges more) {
        return new ExtractionRow(queue, createdAt, request, agent, next, changes.plus(more));
    }

    void save(ExtractionEvent event, Views views) {
        IndexedFields.Builder fields = IndexedFields.of(event.tenant())
                .with(KIND)
                .with(id(event.stream()))
                .with(status(progress.status()))
                .with(ContentKeyTerms.of(queue))
                .with(Measure.CREATED, createdAt);
        Optional.ofNullable(agent).map(Owner.AGENT::of).ifPresent(fields::with);
        Optional.ofNullable(request.userId()).map(Owner::user).ifPresent(fields::with);
        if (progress.llmFailure() != null) {
            fields.with(WARNED);
        }
        views.put(event.stream(), fields.build(), this);
    }
}
