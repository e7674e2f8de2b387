package dev.memoir.command.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.compaction.CompactionEvent;
import dev.memoir.api.compaction.JobState;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.eventstore.Aggregates;
import dev.memoir.command.runtime.vault.IdKind;
import dev.memoir.command.runtime.vault.StreamLookup;
import java.util.Optional;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.modelling.command.Aggregate;
import org.springframework.stereotype.Component;

/** Finds jobs. The vault's lookup leads from a collection to its latest job, so that two never run at once. */
@Component
final class CompactionJobDirectory {
    private final Aggregates<CompactionJob> aggregates;
    private final StreamLookup lookup;

    CompactionJobDirectory(EventStore store, StreamLookup lookup) {
        this.aggregates = new Aggregates<>(CompactionJob.class, CompactionEvent.class, store);
        this.lookup = lookup;
    }

    void add(String tenant, String stream, JobState state) {
        latest(tenant, state.collection()).ifPresent(lookup::release);
        lookup.bind(tenant, IdKind.COMPACTION, state.collection(), stream);
        aggregates.create(() -> new CompactionJob(tenant, stream, state));
    }

    Optional<String> latest(String tenant, String collection) {
        return lookup.find(tenant, IdKind.COMPACTION, collection);
    }

    Optional<String> running(String tenant, String collection) {
        return latest(tenant, collection).filter(job -> !stateOf(job).status().ended());
    }

    JobState stateOf(String job) {
        return aggregates.load(job).invoke(CompactionJob::state);
    }

    Aggregate<CompactionJob> get(Caller caller, String id) {
        return Optional.of(id)
                .filter(IdKind.COMPACTION::couldBeStream)
                .flatMap(aggregates::find)
                .filter(job -> job.invoke(CompactionJob::tenant).equals(caller.tenant()))
                .orElseThrow(() -> Refusal.NotFound.of("Compaction job", id));
    }
}
