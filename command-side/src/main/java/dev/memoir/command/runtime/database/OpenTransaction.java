package dev.memoir.command.runtime.database;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.status.LoggedEvents;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.axonframework.eventhandling.DomainEventData;
import org.jspecify.annotations.Nullable;

/**
 * One transaction, as its work sees it. When it first writes, it takes its tenant's lock and joins a {@link CommitGroup}. It keeps
 * both to its end.
 */
final class OpenTransaction {

    private record Writing(String tenant, WriteQueue queue, CommitGroup group, CommitGroup.Mark start) {}

    /** @param end how many events the group had once these were added */
    private record Appended(int end, Set<String> types) {
        static Appended since(WriteQueue.Turn turn) {
            List<DomainEventData<byte[]>> events = turn.group().events();
            return new Appended(
                    events.size(),
                    events.subList(turn.start().events(), events.size()).stream()
                            .map(event -> event.getPayload().getType().getName())
                            .collect(Collectors.toUnmodifiableSet()));
        }

        Optional<LoggedEvents> after(long position) {
            return types.isEmpty() ? Optional.empty() : Optional.of(new LoggedEvents(position + end, types));
        }
    }

    private final WriteQueues queues;
    private final SqlFailureTranslator failures;
    private String tenant = WriteQueues.NO_TENANT;
    private @Nullable Writing writing;

    OpenTransaction(WriteQueues queues, SqlFailureTranslator failures) {
        this.queues = queues;
        this.failures = failures;
    }

    boolean writing() {
        return writing != null;
    }

    /**
     * Does this transaction's whole work under a tenant's lock, perhaps on another thread, and ends it. A failure too
     * waits for the rest of the group, whose changes the work may have read. If those are lost, it is an outage.
     *
     * @return the events that it has committed, if any
     */
    Optional<LoggedEvents> execute(String owner, Runnable work) {
        tenant = owner;
        CompletableFuture<Appended> done = new CompletableFuture<>();
        WriteQueue queue = queues.assign(owner);
        try {
            queue.execute(owner, turn -> {
                writing = new Writing(owner, queue, turn.group(), turn.start());
                try {
                    work.run();
                    done.complete(Appended.since(turn));
                } catch (Throwable failure) {
                    turn.group().rollBackTo(turn.start());
                    done.completeExceptionally(failure);
                }
            });
            long before = requireNonNull(writing).group().awaitCommit(failures);
            return done.join().after(before);
        } catch (CompletionException e) {
            throw failures.translate(requireNonNull(e.getCause()));
        } finally {
            queues.release(owner);
        }
    }

    /** Does a part of this transaction's work under a tenant's lock. */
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
        if (writing != null) {
            leave(writing).awaitCommit(failures);
        }
    }

    void rollBack() {
        if (writing != null) {
            writing.group().rollBackTo(writing.start());
            leave(writing);
        }
    }

    private CommitGroup leave(Writing ended) {
        writing = null;
        try {
            ended.queue().leave();
            return ended.group();
        } finally {
            queues.release(ended.tenant());
        }
    }
}
