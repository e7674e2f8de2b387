package dev.memoir.query.runtime.processor;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import dev.memoir.common.port.DamagedVaultException;
import java.util.stream.Stream;
import org.axonframework.serialization.SerializationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says why a projection is failing, and what to do. Only Memoir's own messages show: others may quote users' text. */
final class ProjectionFailure {
    private static final Logger LOG = LoggerFactory.getLogger(ProjectionFailure.class);

    private final String projection;
    private @Nullable String latest;

    ProjectionFailure(String projection) {
        this.projection = projection;
    }

    /** Logs each cause once, however often it is retried. */
    synchronized void note(Throwable failure) {
        String cause = describe(failure);
        if (!cause.equals(latest)) {
            LOG.error("The projection {} has stopped, and keeps trying: {}", projection, cause);
        }
        latest = cause;
    }

    synchronized void clear() {
        latest = null;
    }

    /** Axon's status keeps the first error of a series, although the cause may have changed since. */
    synchronized String latestOr(Throwable first) {
        return latest == null ? describe(first) : latest;
    }

    static String describe(Throwable failure) {
        Throwable innermost = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal.Unavailable || cause instanceof StoreResetException) {
                return String.valueOf(cause.getMessage());
            }
            // By name, since the query side does not depend on Axon's connector.
            if (cause.getClass().getName().equals("org.axonframework.axonserver.connector.AxonServerException")) {
                return "Axon Server has closed the stream of events, or cannot be reached";
            }
            if (cause instanceof DamagedVaultException) {
                return cause.getMessage() + ". Restore a backup, which holds the log and its keys together";
            }
            if (cause instanceof OutOfMemoryError) {
                return "OutOfMemoryError in a heap of %s MB. Nothing is lost. If it goes on, restart with a larger heap, set by JAVA_OPTS=-Xmx"
                        .formatted(Runtime.getRuntime().maxMemory() / Limits.KB / Limits.KB);
            }
            if (cause instanceof SerializationException) {
                return "The next event cannot be read, so it is damaged or a newer version wrote it. Run that version, or restore a backup";
            }
            innermost = cause;
        }
        return "%s%s, which is a bug in Memoir. Nothing is lost. Please report it with the stack trace from the server's log"
                .formatted(innermost.getClass().getSimpleName(), placeOf(innermost));
    }

    private static String placeOf(Throwable failure) {
        return Stream.of(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("dev.memoir."))
                .findFirst()
                .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
    }
}
