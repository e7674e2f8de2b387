package dev.memoir.command.runtime.database;

import static java.util.Objects.requireNonNull;

import dev.memoir.common.port.EventLog;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.axonframework.eventhandling.DomainEventData;
import org.jspecify.annotations.Nullable;

/**
 * One SQL transaction that several of Memoir's transactions share, so that they cost one sync. They use it one
 * after another, each behind a savepoint of its own. Their events are inserted only at the commit, because that gives
 * them their positions in the log.
 */
final class CommitGroup {

    /** PostgreSQL slows down for all sessions once a transaction has more than 64 savepoints. */
    private static final int MAX_MEMBERS = 32;

    private static final int MAX_EVENTS = 512;
    private static final long MAX_BYTES = 4L << 20;

    /** An older group takes no new member, since its first is waiting, and so may be other nodes. */
    private static final long MAX_AGE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    /** A state to roll back to. The savepoint is null if the transaction had no changes yet. */
    record Mark(@Nullable Savepoint savepoint, int tenants, int events, Set<NotificationTopic> topics) {}

    private final DatabaseBackend backend;
    private final Connection connection;
    private final long began = System.nanoTime();
    private final List<String> lockedTenants = new ArrayList<>();
    private final List<DomainEventData<byte[]>> events = new ArrayList<>();
    private final Set<NotificationTopic> topics = EnumSet.noneOf(NotificationTopic.class);

    /** Completes with the position of the log before this group's first event. */
    private final CompletableFuture<Long> committed = new CompletableFuture<>();

    private int members;

    CommitGroup(DatabaseBackend backend) throws SQLException {
        this.backend = backend;
        this.connection = backend.writer().getConnection();
    }

    /**
     * Admits a tenant's transaction. Only a group's first member waits for its tenant's lock. A later one would wait
     * while the group holds other tenants' locks, which could deadlock with another node.
     *
     * @return the state before the member's changes, or nothing if another transaction holds the tenant's lock
     */
    Optional<Mark> admit(String tenant) throws SQLException {
        if (members == 0) {
            backend.begin(connection, tenant);
        } else if (!lockedTenants.contains(tenant) && !backend.tryLock(connection, tenant)) {
            return Optional.empty();
        }
        if (!lockedTenants.contains(tenant)) {
            lockedTenants.add(tenant);
        }
        return Optional.of(members++ == 0 ? new Mark(null, 0, 0, Set.of()) : mark());
    }

    /** For a member that goes on to write for another tenant. */
    void lock(String tenant) throws SQLException {
        if (!lockedTenants.contains(tenant)) {
            backend.lock(connection, tenant);
            lockedTenants.add(tenant);
        }
    }

    boolean hasRoom() {
        return !hasEnded()
                && members < MAX_MEMBERS
                && events.size() < MAX_EVENTS
                && System.nanoTime() - began < MAX_AGE_NANOS
                && events.stream()
                                .mapToLong(event -> event.getPayload().getData().length)
                                .sum()
                        < MAX_BYTES;
    }

    boolean hasEnded() {
        return committed.isDone();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The action cannot fail.
    void whenEnded(Runnable action) {
        committed.whenComplete((position, failure) -> action.run());
    }

    Connection connection() {
        return connection;
    }

    /** The events that the commit will insert, in order. */
    List<DomainEventData<byte[]>> events() {
        return Collections.unmodifiableList(events);
    }

    void append(List<? extends DomainEventData<byte[]>> more) {
        events.addAll(more);
    }

    void signalOnCommit(NotificationTopic topic) {
        topics.add(topic);
    }

    Mark mark() throws SQLException {
        return new Mark(connection.setSavepoint(), lockedTenants.size(), events.size(), Set.copyOf(topics));
    }

    /** If the database cannot do it, the whole group fails, since the changes before the mark may be lost too. */
    void rollBackTo(Mark mark) {
        if (hasEnded()) {
            return;
        }
        try {
            if (mark.savepoint() == null) {
                connection.rollback();
                connection.close();
                committed.complete(EventLog.START);
                return;
            }
            connection.rollback(mark.savepoint());
            lockedTenants.subList(mark.tenants(), lockedTenants.size()).clear();
            events.subList(mark.events(), events.size()).clear();
            topics.retainAll(mark.topics());
        } catch (SQLException | RuntimeException e) {
            fail(SqlFailureTranslator.unavailable());
        }
    }

    /** It never throws: each member learns the outcome from {@link #awaitCommit}. */
    void commit(Consumer<NotificationTopic> listeners) {
        if (hasEnded()) {
            return;
        }
        long lastPosition;
        try {
            lastPosition = backend.commit(connection, events, topics);
            connection.close();
        } catch (SQLException | RuntimeException | Error e) {
            fail(e);
            // Perhaps only the reply was lost.
            topics.forEach(listeners);
            return;
        }
        try {
            topics.forEach(listeners);
        } finally {
            committed.complete(lastPosition - events.size());
        }
    }

    /** Closing the connection undoes whatever it has not committed. */
    void fail(Throwable cause) {
        if (committed.completeExceptionally(cause)) {
            backend.writer().evictConnection(connection);
        }
    }

    /** Returns the position before the group's first event. */
    long awaitCommit(SqlFailureTranslator failures) {
        try {
            return committed.join();
        } catch (CompletionException e) {
            throw failures.translate(requireNonNull(e.getCause()));
        }
    }
}
