package dev.memoir.command.runtime.database;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.axonframework.common.transaction.Transaction;
import org.axonframework.common.transaction.TransactionManager;
import org.jspecify.annotations.Nullable;

/**
 * Axon's transaction manager for this database. A transaction takes a connection and the write lock only when it first
 * writes, because Axon starts one for every query too. A nested transaction can be rolled back alone, and commits with
 * the outer one.
 */
public final class LazyTransactionManager implements TransactionManager {

    private static final ThreadLocal<Map<LazyTransactionManager, OpenTransaction>> OPEN =
            ThreadLocal.withInitial(HashMap::new);

    private final WriteLock lock;
    private final SqlFailureTranslator failures;

    LazyTransactionManager(DatabaseBackend backend, SqlFailureTranslator failures) {
        this.lock = new WriteLock(backend, failures);
        this.failures = failures;
    }

    @Override
    public Transaction startTransaction() {
        OpenTransaction outer = current();
        if (outer != null) {
            OpenTransaction.Mark mark = outer.mark();
            return new EndedOnce(() -> {}, () -> outer.rollBackTo(mark));
        }
        OpenTransaction started = new OpenTransaction(lock, failures);
        OPEN.get().put(this, started);
        return new EndedOnce(leaving(started::commit), leaving(started::rollBack));
    }

    /** Keeps all writers out for the length of some work, and no longer, even if the thread has a transaction. */
    <T> T betweenWrites(Supplier<T> work) {
        OpenTransaction idle = new OpenTransaction(lock, failures);
        idle.writer();
        try {
            return work.get();
        } finally {
            idle.rollBack();
        }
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
