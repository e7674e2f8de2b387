package dev.memoir.client.collection;

import static dev.memoir.client.http.Encoding.segment;

import dev.memoir.client.http.Call;
import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;
import dev.memoir.client.job.Polling;
import java.time.Duration;

/** The jobs that merge a collection's memories. Without a strategy, the collection's own is used. */
public final class Compactions {

    private static final String JOBS = "/v1/memory/compaction-jobs";

    private final Session session;

    public Compactions(Session session) {
        this.session = session;
    }

    /** Tells what a job would merge, and changes nothing. */
    public Compaction.Preview preview(String collectionId) {
        return session.send(compact(collectionId).query("dryRun", true), Compaction.Preview.class);
    }

    public Compaction.Preview preview(String collectionId, Compaction.Strategy strategy) {
        return session.send(
                compact(collectionId).query("dryRun", true).query("strategy", strategy), Compaction.Preview.class);
    }

    /** Starts a job, or gives the one that is running for the collection. */
    public Compaction start(String collectionId) {
        return jobOf(compact(collectionId));
    }

    public Compaction start(String collectionId, Compaction.Strategy strategy) {
        return jobOf(compact(collectionId).query("strategy", strategy));
    }

    public Compaction get(String id) {
        return session.send(Call.get(JOBS + segment(id)), Compaction.class);
    }

    /** Gives a job once it {@link Compaction#hasEnded() has ended}. */
    public Compaction await(String id, Duration timeout) {
        return Polling.until(() -> get(id), Compaction::hasEnded, timeout);
    }

    /** Starts to restore a job's sources and to delete its summaries. */
    public Compaction undo(String id) {
        return session.send(Call.post(JOBS + segment(id) + "/undo").awaitingReads(), Compaction.class);
    }

    /** A collection's jobs, newest first. */
    public Listing<Compaction> list(String collectionId) {
        String path = MemoryCollections.ALL + segment(collectionId) + "/compaction-jobs";
        return Listing.of(session, Compaction.class, () -> Call.get(path));
    }

    private Compaction jobOf(Call start) {
        return get(session.send(start.awaitingReads()).body().path("jobId").asString());
    }

    private static Call compact(String collectionId) {
        return Call.post(MemoryCollections.ALL + segment(collectionId) + "/compact");
    }
}
