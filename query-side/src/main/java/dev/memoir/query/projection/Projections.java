package dev.memoir.query.projection;

import dev.memoir.api.log.EventLog;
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
    private final InstantSource clock;
    private final Generation generation;

    private volatile boolean running;

    Projections(Generations generations, EventLog log, InstantSource clock) {
        this.log = log;
        this.clock = clock;
        this.generation = generations.open(FIRST_GENERATION);
    }

    /** The stores to read from. One query uses one generation throughout. */
    public Generation current() {
        return generation;
    }

    /** Whether both stores answer reads: they are up, and have caught up since the start, an outage or being emptied. */
    public boolean caughtUp() {
        return generation.complete();
    }

    /** Why read stores cannot be asked, in words that name them and hold no address. */
    public List<String> outages() {
        return generation.outages();
    }

    /** The time by which a query tells what has expired. */
    public Instant now() {
        return clock.instant();
    }

    public List<Status.Projection> status() {
        return generation.status(log.head());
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
