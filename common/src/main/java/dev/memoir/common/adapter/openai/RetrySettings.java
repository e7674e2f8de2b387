package dev.memoir.common.adapter.openai;

import dev.failsafe.ExecutionContext;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * How long a request is worth trying.
 *
 * @param attempts the most that are made
 * @param timeout for one attempt
 * @param budget for all attempts and the pauses between them
 * @param firstPause doubles with each attempt
 */
public record RetrySettings(int attempts, Duration timeout, Duration budget, Duration firstPause) {

    private static final Duration QUESTION_BUDGET = Duration.ofSeconds(5);
    private static final Duration PAUSES_BUDGET = Duration.ofMinutes(1);

    public static RetrySettings forPassages(Duration timeout) {
        return new RetrySettings(4, timeout, timeout.plus(PAUSES_BUDGET), Duration.ofMillis(500));
    }

    /** A caller is waiting for a question's vector, so this fails quickly. */
    public static RetrySettings forQuestions(Duration timeout) {
        return new RetrySettings(2, timeout, QUESTION_BUDGET, Duration.ofMillis(100));
    }

    /** The retries share the one time limit, so a model that is too slow is not asked again. */
    public static RetrySettings within(Duration timeout) {
        return new RetrySettings(4, timeout, timeout, Duration.ofMillis(500));
    }

    public static RetrySettings once(Duration timeout) {
        return new RetrySettings(1, timeout, timeout, Duration.ZERO);
    }

    /** Runs the attempt, which is told its time limit, until it succeeds or another is not worth making. */
    <T> T run(Attempt<T> attempt) throws InterruptedException {
        long deadline = System.nanoTime() + budget.toNanos();
        RetryPolicy<T> retry = RetryPolicy.<T>builder()
                .handleIf(
                        failure -> failure instanceof FailedRequestException failed && isWorthAnother(failed, deadline))
                .withMaxAttempts(attempts)
                .withDelayFn(this::pause)
                .build();
        try {
            return Failsafe.with(retry).get(() -> attempt.make(Collections.min(List.of(timeout, left(deadline)))));
        } catch (FailsafeException interrupted) {
            throw new InterruptedException();
        }
    }

    interface Attempt<T> {
        T make(Duration limit) throws InterruptedException;
    }

    /** A retry before the endpoint's Retry-After would only be refused again. */
    private boolean isWorthAnother(FailedRequestException failed, long deadline) {
        return failed.kind() == FailedRequestException.Kind.TRANSIENT
                && failed.retryAfter().plus(firstPause).compareTo(left(deadline)) < 0;
    }

    private Duration pause(ExecutionContext<?> context) {
        FailedRequestException last = context.getLastException();
        long backOff = firstPause.toMillis() << (context.getAttemptCount() - 1);
        // Jitter keeps callers that were refused together from returning together.
        long jittered = backOff - ThreadLocalRandom.current().nextLong(backOff / 4 + 1);
        return Collections.max(List.of(last.retryAfter(), Duration.ofMillis(jittered)));
    }

    private static Duration left(long deadline) {
        return Duration.ofNanos(deadline - System.nanoTime());
    }
}
