package dev.memoir.command.extraction;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.extraction.ExtractionProgress;
import dev.memoir.api.extraction.ExtractionRequest;
import dev.memoir.api.memory.Extractor;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Ids;
import dev.memoir.command.port.LanguageModel;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.eventstore.Aggregates;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.command.runtime.vault.IdKind;
import dev.memoir.command.runtime.vault.StreamLookup;
import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Puts jobs in order. Each pair of an agent and a user has one queue, with one content key for its jobs' requests. The
 * jobs that join a queue before it is empty again form a run, which one {@link ExtractionSaga} works through.
 */
@Component
public final class ExtractionQueue {

    private record Tail(String run, long place) {}

    private final ExtractionJobRepository jobs;
    private final Database database;
    private final StreamLookup lookup;
    private final ContentKeyStore keys;
    private final Extractor extractor;
    private final InstantSource clock;

    ExtractionQueue(
            ExtractionJobRepository jobs,
            Database database,
            StreamLookup lookup,
            ContentKeyStore keys,
            @Nullable LanguageModel llm,
            InstantSource clock) {
        this.jobs = jobs;
        this.database = database;
        this.lookup = lookup;
        this.keys = keys;
        this.extractor = llm == null ? Extractor.BUILTIN : Extractor.LLM;
        this.clock = clock;
    }

    /**
     * Adds a job as part of the running command, and returns its id.
     *
     * @param messages streams; none to read again the stored messages that the request selects
     */
    public String add(String tenant, @Nullable String agent, ExtractionRequest request, List<String> messages) {
        String queue = queueOf(tenant, agent, request.userId());
        String job = Ids.extraction();
        Tail tail = database.first(
                        "SELECT run, place FROM extraction_queue WHERE queue = ? ORDER BY place DESC LIMIT 1",
                        row -> new Tail(row.getString(1), row.getLong(2)),
                        queue)
                .orElseGet(() -> new Tail(job, 0));
        database.update(
                "INSERT INTO extraction_queue (job, queue, run, place) VALUES (?, ?, ?, ?)",
                job,
                queue,
                tail.run(),
                tail.place() + 1);
        Sealed<ExtractionRequest> sealed = keys.find(queue).orElseThrow().seal(request);
        Aggregates.create(
                jobs,
                () -> new ExtractionJob(new ExtractionEvent.ExtractionRequested(
                        tenant,
                        job,
                        clock.instant(),
                        agent,
                        tail.run(),
                        messages,
                        ExtractionProgress.pending(extractor),
                        sealed)));
        return job;
    }

    /** The first jobs of a run that have not ended. Once a run has none, it never gets another. */
    List<String> waitingIn(String run, int limit) {
        return database.list(
                "SELECT job FROM extraction_queue WHERE run = ? ORDER BY place LIMIT " + limit,
                row -> row.getString(1),
                run);
    }

    void remove(String job) {
        database.update("DELETE FROM extraction_queue WHERE job = ?", job);
    }

    private String queueOf(String tenant, @Nullable String agent, @Nullable String userId) {
        String name = requireNonNullElse(agent, "") + "/" + requireNonNullElse(userId, "");
        return lookup.find(tenant, IdKind.EXTRACTION_QUEUE, name).orElseGet(() -> {
            String queue = Ids.next("xqueue");
            lookup.bind(tenant, IdKind.EXTRACTION_QUEUE, name, queue);
            keys.create(tenant, queue);
            return queue;
        });
    }
}
