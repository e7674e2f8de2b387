package dev.memoir.command.runtime.database;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.status.LoggedEvents;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.axonframework.common.transaction.Transaction;
import org.axonframework.common.transaction.TransactionManager;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/**
 * Axon's transaction manager for this database. A transaction takes a connection and a write lock only when it first
 * writes, because Axon starts one for every query too. A nested transaction can be rolled back alone, and commits with
 * the outer one.
 */
public final class LazyTransactionManager implements TransactionManager {

    private static final ThreadLocal<Map<LazyTransactionManager, OpenTransaction>> OPEN =
            ThreadLocal.withInitial(HashMap::new);

    private final WriteQueues queues;
    private final SqlFailureTranslator failures;

    LazyTransactionManager(WriteQueues queues, SqlFailureTranslator failures) {
        this.queues = queues;
        this.failures = failures;
    }

    @Override
    public Transaction startTransaction() {
        OpenTransaction outer = current();
        if (outer != null) {
            return new EndedOnce(() -> {}, outer.nest());
        }
        OpenTransaction started = new OpenTransaction(queues, failures);
        OPEN.get().put(this, started);
        return new EndedOnce(leaving(started::commit), leaving(started::rollBack));
    }

    /** See {@link Database#writeFor}. */
    Optional<LoggedEvents> writeFor(String tenant, Runnable work) {
        if (current() != null || CurrentUnitOfWork.isStarted()) {
            // The work belongs to what this thread has begun, so it cannot move to another.
            executeInTransaction(() -> requireNonNull(current()).writeFor(tenant, work));
            return Optional.empty();
        }
        OpenTransaction transaction = new OpenTransaction(queues, failures);
        Map<String, String> logContext = MDC.getCopyOfContextMap();
        return transaction.execute(tenant, () -> {
            Map<String, String> before = MDC.getCopyOfContextMap();
            MDC.setContextMap(requireNonNullElse(logContext, Map.of()));
            OPEN.get().put(this, transaction);
            try {
                work.run();
            } finally {
                OPEN.get().remove(this);
                MDC.setContextMap(requireNonNullElse(before, Map.of()));
            }
        });
    }

    @Nullable
    OpenTransaction current() {
        return OPEN.get().get(this);
    }

    private Runnable leaving(Runnable ending) {
        return () -> {
            OPEN.get().remove(this);
            ending.run();
        };
    }

    /** Axon rolls back after a commit that failed, and after a nested one that succeeded. */
    private static final class EndedOnce implements Transaction {

        private final Runnable commit;
        private final Runnable rollback;
        private boolean ended;

        EndedOnce(Runnable commit, Runnable rollback) {
            this.commit = commit;
            this.rollback = rollback;
        }

        @Override
        public void commit() {
            end(commit);
        }

        @Override
        public void rollback() {
            end(rollback);
        }

        private void end(Runnable ending) {
            if (!ended) {
                ended = true;
                ending.run();
            }
        }
    }
}
