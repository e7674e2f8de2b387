package dev.memoir.command.runtime.database;

import dev.memoir.api.status.LoggedEvents;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.axonframework.eventhandling.DomainEventData;
import org.jspecify.annotations.Nullable;

/**
 * One thread's transaction. When it first writes, it takes its tenant's lock and joins a {@link CommitGroup}. It keeps
 * both to its end.
 */
final class OpenTransaction {

    private record Writing(String tenant, WriteQueue queue, CommitGroup group, CommitGroup.Mark start) {}

    private final WriteQueues queues;
    private final SqlFailureTranslator failures;
    private String tenant = WriteQueues.NO_TENANT;
    private @Nullable Writing writing;
    private @Nullable LoggedEvents logged;

    OpenTransaction(WriteQueues queues, SqlFailureTranslator failures) {
        this.queues = queues;
        this.failures = failures;
    }

    boolean writing() {
        return writing != null;
    }

    /** Does some work under a tenant's lock. */
    void writeFor(String owner, Runnable work) {
        String before = tenant;
        tenant = owner;
        try {
            group();
            work.run();
        } finally {
            tenant = before;
        }
    }

    /** The group in which this transaction writes. The first call waits for the lock. */
    CommitGroup group() {
        if (writing == null) {
            writing = begin();
        }
        if (writing.group().hasEnded()) {
            // A rollback to a savepoint failed, so the rest must not commit without what came before it.
            throw SqlFailureTranslator.unavailable();
        }
        try {
            writing.group().lock(tenant);
            return writing.group();
        } catch (SQLException e) {
            throw failures.translate(e);
        }
    }

    private Writing begin() {
        WriteQueue queue = queues.assign(tenant);
        try {
            WriteQueue.Turn turn = queue.enter(tenant);
            return new Writing(tenant, queue, turn.group(), turn.start());
        } catch (RuntimeException e) {
            queues.release(tenant);
            throw e;
        }
    }

    /** Begins a nested transaction, and returns what rolls it back. */
    Runnable nest() {
        if (writing == null) {
            return this::rollBack;
        }
        try {
            CommitGroup group = writing.group();
            CommitGroup.Mark mark = group.mark();
            return () -> group.rollBackTo(mark);
        } catch (SQLException e) {
            throw failures.translate(e);
        }
    }

    /** Returns once the changes are synced. */
    void commit() {
        Writing ended = writing;
        if (ended != null) {
            List<DomainEventData<byte[]>> events = ended.group().events();
            int end = events.size();
            Set<String> types = events.subList(ended.start().events(), end).stream()
                    .map(event -> event.getPayload().getType().getName())
                    .collect(Collectors.toUnmodifiableSet());
            long before = leave(ended);
            logged = types.isEmpty() ? null : new LoggedEvents(before + end, types);
        }
    }

    /** What {@link #commit} added to the log, if anything. */
    Optional<LoggedEvents> logged() {
        return Optional.ofNullable(logged);
    }

    /**
     * Undoes the changes, and waits for the rest of the group, whose changes this transaction may have read.
     *
     * @return false if those were lost, so that whatever this transaction concluded from them is void
     */
    boolean rollBack() {
        Writing ended = writing;
        if (ended == null) {
            return true;
        }
        ended.group().rollBackTo(ended.start());
        try {
            leave(ended);
            return true;
        } catch (RuntimeException lost) {
            return ended.start().savepoint() == null;
        }
    }

    private long leave(Writing ended) {
        writing = null;
        try {
            ended.queue().leave();
            return ended.group().awaitCommit(failures);
        } finally {
            queues.release(ended.tenant());
        }
    }
}
