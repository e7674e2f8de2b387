package dev.memoir.server.adapter.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Ends the process if a shutdown takes too long, as when a store does not answer. That loses nothing: every
 * acknowledged write is in the log, and all other work resumes from there at the next start.
 */
final class StopDeadline {
    /** Docker and many service managers send SIGKILL 10 s after SIGTERM. */
    private static final int SECONDS = 9;

    /** What the JVM itself exits with after SIGTERM. */
    private static final int TERMINATED = 143;

    private StopDeadline() {}

    static void install() {
        Runtime.getRuntime().addShutdownHook(new Thread(StopDeadline::startTimer, "stop-deadline"));
    }

    /** The JVM waits for its hooks, but not for the threads that they start. */
    private static void startTimer() {
        CompletableFuture.delayedExecutor(SECONDS, TimeUnit.SECONDS, Runnable::run)
                .execute(() -> {
                    System.err.println(
                            "Memoir has stopped without waiting for all of its work, which resumes at the next start.");
                    Runtime.getRuntime().halt(TERMINATED);
                });
    }
}
