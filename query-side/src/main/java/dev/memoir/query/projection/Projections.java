package dev.memoir.query.projection;

import dev.memoir.api.log.EventLog;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.Status;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** The read side as a whole: the generation that answers queries, and how it is doing. */
@Component
public final class Projections implements SmartLifecycle, AutoCloseable {

    private static final String FIRST_GENERATION = "1";

    private final EventLog log;
    private final Generation generation;
    private final long headAtStart;
    private final Instant startedAt;
    private volatile boolean running;
    private volatile boolean caughtUp;

    Projections(Generations generations, EventLog log, InstantSource clock) {
        this.log = log;
        this.generation = generations.open(FIRST_GENERATION);
        this.headAtStart = log.head();
        this.startedAt = clock.instant();
    }

    /** The stores to read from. One query uses one generation throughout. */
    public Generation current() {
        return generation;
    }

    /** Whether the stores show all that the log held at start, vectors included. Until then reads may be incomplete. */
    public boolean caughtUp() {
        if (!caughtUp) {
            try {
                caughtUp = generation.shows(headAtStart) && generation.embeddedUpTo(startedAt);
            } catch (Refusal.Unavailable down) {
                return false;
            }
        }
        return caughtUp;
    }

    public List<Status.Projection> status() {
        return generation.status(log.head(), !caughtUp());
    }

    @Override
    public void start() {
        generation.start();
        running = true;
    }

    @Override
    public void stop() {
        running = false;
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** Starts before the web server. */
    @Override
    public int getPhase() {
        return 0;
    }

    @Override
    public void close() {
        generation.close();
    }
}
