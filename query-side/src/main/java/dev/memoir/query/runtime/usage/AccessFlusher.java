package dev.memoir.query.runtime.usage;

import dev.memoir.api.refusal.Refusal;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.axonframework.common.AxonThreadFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Creates {@link AccessRecorder}s, and sends their batches as commands every two seconds and at shutdown. */
@Component
public final class AccessFlusher implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(AccessFlusher.class);
    private static final int FLUSH_SECONDS = 2;

    /** Stops after the web server, and before Axon unsubscribes the handlers of commands. */
    private static final int PHASE = DEFAULT_PHASE - 2560;

    private final List<AccessRecorder> recorders = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(new AxonThreadFactory("accesses"));
    private final CommandGateway commands;
    private final InstantSource clock;
    private volatile boolean running;

    AccessFlusher(CommandGateway commands, InstantSource clock) {
        this.commands = commands;
        this.clock = clock;
    }

    public AccessRecorder create(AccessRecorder.Batching batching) {
        AccessRecorder recorder = new AccessRecorder(batching, clock);
        recorders.add(recorder);
        return recorder;
    }

    private synchronized void flush() {
        for (AccessRecorder recorder : recorders) {
            try {
                recorder.flush(commands::sendAndWait);
            } catch (Refusal.Unavailable down) {
                LOG.debug("Accesses are kept until the stores are back");
            } catch (RuntimeException e) {
                LOG.warn("A batch of accesses was lost: {}", e.getClass().getName());
            }
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failures.
    public void start() {
        timer.scheduleWithFixedDelay(this::flush, FLUSH_SECONDS, FLUSH_SECONDS, TimeUnit.SECONDS);
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        timer.shutdown();
        flush();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return PHASE;
    }
}
