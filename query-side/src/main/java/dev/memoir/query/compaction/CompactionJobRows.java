package dev.memoir.query.compaction;

import dev.memoir.api.compaction.JobState;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Views;
import java.time.Instant;
import java.util.Optional;

/** How the rows of jobs are found. Each is keyed by its job's stream, and holds a {@link JobState}. */
public final class CompactionJobRows {
    static final Term KIND = Term.of("kind", "compaction job");
    static final Term COMPLETED = Term.of("job completed");

    private CompactionJobRows() {}

    public static Optional<Instant> lastCompletion(String tenant, String collection, Views views) {
        return views.of(RowKind.COMPACTION_JOB)
                .first(Clause.all(of(tenant, collection), Clause.has(COMPLETED)), JobState.class)
                .map(JobState::completedAt);
    }

    static Term forCollection(String collection) {
        return Term.of("job for", collection);
    }

    static Clause of(String tenant, String collection) {
        return Clause.all(Clause.has(forCollection(collection)), Clause.inTenant(tenant));
    }
}
