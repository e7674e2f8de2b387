package dev.memoir.command.runtime.database;

import dev.memoir.api.refusal.Refusal;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Recognises outages and duplicate keys among a failure's causes. */
public final class SqlFailureTranslator {

    private static final Logger LOG = LoggerFactory.getLogger(SqlFailureTranslator.class);

    private final DatabaseBackend backend;

    SqlFailureTranslator(DatabaseBackend backend) {
        this.backend = backend;
    }

    public boolean isDuplicateKey(Throwable failure) {
        return causes(failure).anyMatch(backend::isDuplicateKey);
    }

    /** {@link Refusal.Unavailable} for an outage, and otherwise the failure itself, unchecked. */
    public RuntimeException translate(Throwable failure) {
        Optional<SQLException> outage = causes(failure)
                .filter(cause -> cause instanceof SQLTransientConnectionException || backend.isOutage(cause))
                .reduce((outer, inner) -> inner);
        if (outage.isPresent()) {
            LOG.warn("The log's database is unavailable: {}", outage.get().getMessage());
            return unavailable();
        }
        return failure instanceof RuntimeException unchecked
                ? unchecked
                : new IllegalStateException("The log's database failed", failure);
    }

    static Refusal unavailable() {
        return new Refusal.Unavailable(
                "The event log's database is down, overloaded or out of disk space. Try again later");
    }

    private static Stream<SQLException> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(SQLException.class::isInstance)
                .map(SQLException.class::cast);
    }
}
