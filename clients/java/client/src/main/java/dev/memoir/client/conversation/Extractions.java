package dev.memoir.client.conversation;

import static dev.memoir.client.http.Encoding.segment;

import dev.memoir.client.http.Call;
import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;
import dev.memoir.client.job.JobStatus;
import dev.memoir.client.job.Polling;
import java.time.Duration;

/** The jobs that draw facts from messages. */
public final class Extractions {

    private static final String ALL = "/v1/memory/extractions";

    private final Session session;

    public Extractions(Session session) {
        this.session = session;
    }

    /** A job that was asked for. */
    public record Ticket(String id, JobStatus status) {}

    /** Draws facts again from stored messages. */
    public Ticket start(NewExtraction messages) {
        return session.send(Call.post(ALL).json(messages), Ticket.class);
    }

    public Extraction get(String id) {
        return session.send(Call.get(ALL + segment(id)), Extraction.class);
    }

    /** Gives a job once it has completed or failed. The facts of a completed one can be recalled. */
    public Extraction await(String id, Duration timeout) {
        return Polling.until(() -> get(id), job -> job.status().hasEnded(), timeout);
    }

    public Listing<Extraction> list(ExtractionQuery query) {
        return Listing.of(session, Extraction.class, () -> Call.get(ALL).query(query));
    }
}
