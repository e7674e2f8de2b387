package dev.memoir.command.compaction;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.compaction.AdvanceCompaction;
import dev.memoir.api.compaction.CompactAtThreshold;
import dev.memoir.api.compaction.CompactCollection;
import dev.memoir.api.compaction.CompactCollection.Ticket;
import dev.memoir.api.compaction.EndCompaction;
import dev.memoir.api.compaction.JobCounts;
import dev.memoir.api.compaction.JobFailure;
import dev.memoir.api.compaction.JobState;
import dev.memoir.api.compaction.JobStatus;
import dev.memoir.api.compaction.Merge;
import dev.memoir.api.compaction.ReleaseMemories;
import dev.memoir.api.compaction.ResumeCompaction;
import dev.memoir.api.compaction.UndoCompaction;
import dev.memoir.api.value.Tally;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.modelling.command.Aggregate;
import org.springframework.stereotype.Component;

/** A collection spans agents, so a key that is bound to one may neither start a job nor undo one. */
@Component
record CompactionCommandHandler(
        CompactionJobRepository jobs,
        CollectionDirectory collections,
        MemoryMerger merger,
        Idempotency idempotency,
        InstantSource clock) {

    @CommandHandler
    Ticket handle(CompactCollection command) {
        command.caller().require(Scope.WRITE);
        command.caller().requireUnbound("compact collections");
        return idempotency.runForView(
                () -> start(command), (job, version) -> new Ticket(job, JobStatus.PENDING, command.collectionId()));
    }

    @CommandHandler
    Tally handle(CompactAtThreshold command) {
        String tenant = command.caller().tenant();
        Optional<CollectionRules> rules = collections
                .rulesOf(command.collection())
                .filter(CollectionRules::compactionEnabled)
                .filter(enabled ->
                        jobs.latest(tenant, command.collection()).equals(Optional.ofNullable(command.lastJob())))
                .filter(enabled -> jobs.running(tenant, command.collection()).isEmpty());
        rules.ifPresent(enabled -> jobs.add(
                tenant,
                command.job(),
                JobState.requested(command.collection(), enabled.compaction().strategy(), clock.instant())));
        return new Tally(rules.isPresent() ? 1 : 0);
    }

    @CommandHandler
    JobState handle(ResumeCompaction command) {
        return resume(jobs.get(command.caller(), command.job()));
    }

    @CommandHandler
    AdvanceCompaction.Made handle(AdvanceCompaction command) {
        Aggregate<CompactionJob> job = jobs.get(command.caller(), command.job());
        JobState state = resume(job);
        if (state.status().ended() || state.cursor() != command.from()) {
            return new AdvanceCompaction.Made(List.of());
        }
        MemoryMerger.Result done = merger.merge(
                command.caller().tenant(),
                command.job(),
                Stream.<Merge>concat(command.duplicates().stream(), command.summaries().stream())
                        .toList());
        job.execute(root -> root.advance(command.next(), command.seen().plus(done.counts()), clock.instant()));
        return new AdvanceCompaction.Made(done.summaries());
    }

    @CommandHandler
    Tally handle(EndCompaction command) {
        jobs.get(command.caller(), command.job()).execute(job -> job.end(command.failure(), clock.instant()));
        return new Tally(1);
    }

    @CommandHandler
    Tally handle(UndoCompaction command) {
        command.caller().require(Scope.WRITE);
        command.caller().requireUnbound("undo compaction jobs");
        return idempotency.run(
                () -> jobs.get(command.caller(), command.job()).execute(job -> job.requestUndo(clock.instant())));
    }

    @CommandHandler
    Tally handle(ReleaseMemories command) {
        int released = merger.unmerge(command.job(), command.streams());
        if (released == 0) {
            jobs.get(command.caller(), command.job()).execute(job -> job.finishUndo(clock.instant()));
        }
        return new Tally(released);
    }

    private VersionedResult<Ticket> start(CompactCollection command) {
        String tenant = command.caller().tenant();
        String collection = requireNonNull(collections.named(tenant, command.collectionId()).stream());
        String job = jobs.running(tenant, collection).orElseGet(() -> {
            CompactionConfig config =
                    collections.rulesOf(collection).orElseThrow().compaction();
            jobs.add(
                    tenant,
                    command.job(),
                    JobState.requested(
                            collection, requireNonNullElse(command.strategy(), config.strategy()), clock.instant()));
            return command.job();
        });
        return new VersionedResult<>(job, 1, new Ticket(job, jobs.stateOf(job).status(), command.collectionId()));
    }

    private JobState resume(Aggregate<CompactionJob> job) {
        JobState state = job.invoke(CompactionJob::state);
        if (collections.rulesOf(state.collection()).isEmpty()) {
            job.execute(root -> root.end(JobFailure.COLLECTION_DELETED, clock.instant()));
        } else if (state.status() == JobStatus.PENDING) {
            job.execute(root -> root.advance(state.cursor(), JobCounts.NONE, clock.instant()));
        }
        return job.invoke(CompactionJob::state);
    }
}
