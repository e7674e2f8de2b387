package dev.memoir.command.runtime.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axonframework.common.jdbc.ConnectionWrapperFactory;
import org.jspecify.annotations.Nullable;

/** One thread's transaction. It takes the write lock when it first needs the writer, and keeps it to its end. */
final class OpenTransaction {

    private final WriteLock lock;
    private final SqlFailureTranslator failures;
    private final List<Runnable> afterCommit = new ArrayList<>();
    private @Nullable Connection writer;
    private boolean broken;

    /** Where a nested transaction began. The savepoint is null if nothing had been written before it. */
    record Mark(@Nullable Savepoint savepoint, int callbacks) {}

    OpenTransaction(WriteLock lock, SqlFailureTranslator failures) {
        this.lock = lock;
        this.failures = failures;
    }

    boolean writing() {
        return writer != null;
    }

    /** The writer, which its user may close without effect. */
    Connection writer() {
        requireIntact();
        if (writer == null) {
            writer = lock.acquire();
        }
        return ConnectionWrapperFactory.wrap(writer, new ConnectionWrapperFactory.NoOpCloseHandler());
    }

    void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    Mark mark() {
        try {
            return new Mark(writer == null ? null : writer.setSavepoint(), afterCommit.size());
        } catch (SQLException e) {
            throw failures.translate(e);
        }
    }

    void rollBackTo(Mark mark) {
        afterCommit.subList(mark.callbacks(), afterCommit.size()).clear();
        if (writer == null || mark.savepoint() == null) {
            rollBack();
            return;
        }
        try {
            writer.rollback(mark.savepoint());
        } catch (SQLException e) {
            // What came before the mark is lost too, so the rest must not commit without it.
            broken = true;
            rollBack();
        }
    }

    void commit() {
        requireIntact();
        end(Connection::commit).ifPresent(failure -> {
            throw failures.translate(failure);
        });
        afterCommit.forEach(Runnable::run);
    }

    /** It cannot fail: a writer that will not roll back is closed, which has the same effect. */
    void rollBack() {
        end(Connection::rollback);
    }

    private Optional<Exception> end(Ending ending) {
        Connection held = writer;
        writer = null;
        if (held != null) {
            try {
                ending.apply(held);
            } catch (SQLException | RuntimeException e) {
                lock.discard(held);
                return Optional.of(e);
            }
            lock.release(held);
        }
        return Optional.empty();
    }

    private void requireIntact() {
        if (broken) {
            throw SqlFailureTranslator.unavailable();
        }
    }

    private interface Ending {
        void apply(Connection writer) throws SQLException;
    }
}
