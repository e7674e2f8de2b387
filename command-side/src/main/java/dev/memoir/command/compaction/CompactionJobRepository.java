package dev.memoir.command.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.compaction.CompactionEvent;
import dev.memoir.api.compaction.JobState;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.eventstore.Aggregates;
import dev.memoir.command.runtime.eventstore.LatestStateRepository;
import dev.memoir.command.runtime.vault.IdKind;
import dev.memoir.command.runtime.vault.StreamLookup;
import java.util.Optional;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.modelling.command.Aggregate;
import org.springframework.stereotype.Component;

/** Loads jobs. The {@link StreamLookup} maps a collection to its latest job, so that two never run at once. */
@Component
final class CompactionJobRepository extends LatestStateRepository<CompactionJob> {
    private final StreamLookup lookup;

    CompactionJobRepository(EventStore store, StreamLookup lookup) {
        super(CompactionJob.class, CompactionEvent.class, store);
        this.lookup = lookup;
    }

    void add(String tenant, String stream, JobState state) {
        latest(tenant, state.collection()).ifPresent(lookup::release);
        lookup.bind(tenant, IdKind.COMPACTION, state.collection(), stream);
        Aggregates.create(this, () -> new CompactionJob(tenant, stream, state));
    }

    Optional<String> latest(String tenant, String collection) {
        return lookup.find(tenant, IdKind.COMPACTION, collection);
    }

    Optional<String> running(String tenant, String collection) {
        return latest(tenant, collection).filter(job -> !stateOf(job).status().ended());
    }

    JobState stateOf(String job) {
        return load(job).invoke(CompactionJob::state);
    }

    Aggregate<CompactionJob> get(Caller caller, String id) {
        return Optional.of(id)
                .filter(IdKind.COMPACTION::couldBeStream)
                .flatMap(this::loadIfPresent)
                .filter(job -> job.invoke(CompactionJob::tenant).equals(caller.tenant()))
                .orElseThrow(() -> Refusal.NotFound.of("Compaction job", id));
    }
}
