package dev.memoir.common.runtime;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.axonframework.common.ProcessRetriesExhaustedException;
import org.axonframework.eventhandling.Segment;
import org.axonframework.eventhandling.TrackingEventProcessor;
import org.jspecify.annotations.Nullable;

/** Axon's tracking processor, changed so that it resumes within seconds after any failure. */
public class RetryingEventProcessor extends TrackingEventProcessor {

    private static final int SHUTDOWN_TRIES = 10;

    private final long longestPauseMillis;
    private volatile @Nullable Throwable error;

    public RetryingEventProcessor(Builder settings, Duration longestPause) {
        super(settings);
        this.longestPauseMillis = longestPause.toMillis();
    }

    /** Axon retries after an exception, but stops for good after an error such as a passing lack of memory. */
    @Override
    protected final void processingLoop(Segment segment) {
        while (true) {
            try {
                super.processingLoop(segment);
                return;
            } catch (VirtualMachineError e) {
                System.getLogger(RetryingEventProcessor.class.getName())
                        .log(
                                System.Logger.Level.ERROR,
                                "{0} resumes after {1}. If that recurs, restart with a larger heap, set by JAVA_OPTS=-Xmx",
                                getName(),
                                e.getClass());
                error = e;
                doSleepFor(longestPauseMillis);
                error = null;
            }
        }
    }

    /** The error after which it is pausing, if any. Axon's status shows only exceptions. */
    protected final Optional<Throwable> errorBeforeRestart() {
        return Optional.ofNullable(error);
    }

    /** Axon waits only a second for the thread that claims segments, and throws if a slow store keeps it longer. */
    @Override
    public final CompletableFuture<Void> shutdownAsync() {
        for (int tries = 1; tries < SHUTDOWN_TRIES; tries++) {
            try {
                return super.shutdownAsync();
            } catch (ProcessRetriesExhaustedException stillClaiming) {
                System.getLogger(RetryingEventProcessor.class.getName())
                        .log(System.Logger.Level.INFO, "{0} waits for its token store before it stops", getName());
            }
        }
        return super.shutdownAsync();
    }

    @Override
    public final void shutDown() {
        shutdownAsync().join();
    }

    /** Axon's own pauses grow to a minute, which would keep a processor idle long after its store is back. */
    @Override
    protected final void doSleepFor(long millis) {
        super.doSleepFor(Math.min(millis, longestPauseMillis));
    }
}
