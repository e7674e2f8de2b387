package dev.memoir.command.runtime.database;

import dev.memoir.api.status.LoggedEvents;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.axonframework.common.transaction.Transaction;
import org.axonframework.common.transaction.TransactionManager;
import org.jspecify.annotations.Nullable;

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
        OpenTransaction started = open();
        return new EndedOnce(leaving(started::commit), leaving(started::rollBack));
    }

    /** See {@link Database#writeFor}. */
    Optional<LoggedEvents> writeFor(String tenant, Runnable work) {
        OpenTransaction outer = current();
        if (outer != null) {
            executeInTransaction(() -> outer.writeFor(tenant, work));
            return Optional.empty();
        }
        OpenTransaction started = open();
        try {
            started.writeFor(tenant, work);
        } catch (RuntimeException | Error e) {
            OPEN.get().remove(this);
            if (!started.rollBack()) {
                throw SqlFailureTranslator.unavailable();
            }
            throw e;
        }
        leaving(started::commit).run();
        return started.logged();
    }

    private OpenTransaction open() {
        OpenTransaction started = new OpenTransaction(queues, failures);
        OPEN.get().put(this, started);
        return started;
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
