package dev.memoir.client.erasure;

import static dev.memoir.client.http.Encoding.segment;

import dev.memoir.client.http.Call;
import dev.memoir.client.http.Session;
import dev.memoir.client.job.Polling;
import java.time.Duration;

/** Erasures, which cannot be undone. */
public final class Erasures {

    private static final String ALL = "/v1/memory/erasures";

    private final Session session;

    public Erasures(Session session) {
        this.session = session;
    }

    public Erasure start(NewErasure target) {
        return session.send(Call.post(ALL).json(target), Erasure.class);
    }

    public Erasure get(String id) {
        return session.send(Call.get(ALL + segment(id)), Erasure.class);
    }

    /** Gives the receipt once the erasure has completed. */
    public Erasure await(String id, Duration timeout) {
        return Polling.until(() -> get(id), receipt -> receipt.status().hasEnded(), timeout);
    }
}
