package dev.memoir.command.runtime.database;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.LoggedEvents;
import dev.memoir.common.port.ChangeNotifier;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.axonframework.common.jdbc.ConnectionWrapperFactory;
import org.axonframework.eventhandling.DomainEventData;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Runs SQL. A write joins the thread's transaction, or commits by itself if there is none. A read sees what the
 * thread's transaction wrote, and never waits for another's. An outage is a {@link Refusal.Unavailable}.
 *
 * <p>Each tenant has a write lock, and the writes that belong to no tenant have one together. Transactions that are
 * ready at the same time commit together, as a {@link CommitGroup}.
 */
public final class Database implements AutoCloseable {

    private final DatabaseBackend backend;
    private final SqlFailureTranslator failures;
    private final WriteQueues queues;
    private final LazyTransactionManager transactions;
    private final Map<NotificationTopic, List<Runnable>> listeners = new EnumMap<>(NotificationTopic.class);
    private final Map<NotificationTopic, AtomicLong> heard = new EnumMap<>(NotificationTopic.class);

    public Database(DatabaseBackend backend) {
        this.backend = backend;
        this.failures = new SqlFailureTranslator(backend);
        this.queues = new WriteQueues(backend, failures, this::tellThisNode);
        this.transactions = new LazyTransactionManager(queues, failures);
        for (NotificationTopic topic : NotificationTopic.values()) {
            listeners.put(topic, new CopyOnWriteArrayList<>());
            heard.put(topic, new AtomicLong());
        }
        backend.hearOtherNodes(topic -> {
            requireNonNull(heard.get(topic)).incrementAndGet();
            tellThisNode(topic);
        });
    }

    public LazyTransactionManager transactions() {
        return transactions;
    }

    public SqlFailureTranslator failures() {
        return failures;
    }

    /** Whether other nodes may use the same database. */
    public boolean shared() {
        return backend.shared();
    }

    /** Whether this thread holds a write lock, so that what it reads may never be committed. */
    public boolean writing() {
        OpenTransaction open = transactions.current();
        return open != null && open.writing();
    }

    /** The writer of the thread's transaction, which holds a write lock from now until it ends. Closing it has no effect. */
    public Connection writer() {
        return ConnectionWrapperFactory.wrap(group().connection(), new ConnectionWrapperFactory.NoOpCloseHandler());
    }

    /** A connection to read from, and to close afterwards. */
    public Connection reader() throws SQLException {
        return writing() ? writer() : backend.readers().getConnection();
    }

    /**
     * Does some work under a tenant's write lock, in a transaction that is rolled back if the work throws. Unless
     * this thread has a transaction or a unit of work, another thread may do the work.
     *
     * @return the events that it committed, if there were any and the thread had no transaction before
     */
    public Optional<LoggedEvents> writeFor(String tenant, Runnable work) {
        return transactions.writeFor(tenant, work);
    }

    /** Does some work under a write lock, as part of the thread's transaction or else in one of its own. */
    public void write(Runnable work) {
        if (transactions.current() == null) {
            transactions.executeInTransaction(() -> write(work));
        } else {
            group();
            work.run();
        }
    }

    public <T> List<T> list(String sql, RowMapper<T> row, @Nullable Object... arguments) {
        try (Connection connection = reader();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, Arrays.asList(arguments));
            try (ResultSet rows = statement.executeQuery()) {
                List<T> values = new ArrayList<>();
                while (rows.next()) {
                    values.add(row.read(rows));
                }
                return values;
            }
        } catch (SQLException e) {
            throw failures.translate(e);
        }
    }

    public <T> Optional<T> first(String sql, RowMapper<T> row, @Nullable Object... arguments) {
        return list(sql, row, arguments).stream().findFirst();
    }

    public void update(String sql, @Nullable Object... arguments) {
        updateEach(sql, List.of(Arrays.asList(arguments)));
    }

    /** Runs a statement once for each list of arguments, in one round trip. */
    public void updateEach(String sql, List<? extends List<?>> arguments) {
        write(() -> {
            try (PreparedStatement statement = group().connection().prepareStatement(sql)) {
                for (List<?> each : arguments) {
                    bind(statement, each);
                    statement.addBatch();
                }
                statement.executeBatch();
            } catch (SQLException e) {
                throw failures.translate(e);
            }
        });
    }

    /** See {@link DatabaseBackend#scrub}. The thread must not hold a write lock. */
    public boolean scrub() {
        return queues.first().whileIdle(() -> {
            try {
                return backend.scrub();
            } catch (SQLException e) {
                throw failures.translate(e);
            }
        });
    }

    /** Notifies the topic's listeners on every node when, and if, the thread's transaction commits. */
    public void signalOnCommit(NotificationTopic topic) {
        group().signalOnCommit(topic);
    }

    /** Adds rows to the event table when, and if, the thread's transaction commits. */
    public void appendOnCommit(List<? extends DomainEventData<byte[]>> events) {
        group().append(events);
        signalOnCommit(NotificationTopic.LOG);
    }

    /** The events that this thread's transaction must see, although the event table will get them only at the commit. */
    public List<DomainEventData<byte[]>> uncommittedEvents() {
        return writing() ? group().events() : List.of();
    }

    public ChangeNotifier notifier(NotificationTopic topic) {
        return new ChangeNotifier() {
            @Override
            public void signal() {
                backend.tellOtherNodes(topic);
                tellThisNode(topic);
            }

            @Override
            public void listen(Runnable listener) {
                requireNonNull(listeners.get(topic)).add(listener);
            }

            @Override
            public long heardFromOthers() {
                return requireNonNull(heard.get(topic)).get();
            }
        };
    }

    @Override
    public void close() {
        backend.close();
    }

    private CommitGroup group() {
        return requireNonNull(transactions.current(), "This thread has no transaction")
                .group();
    }

    private void tellThisNode(NotificationTopic topic) {
        for (Runnable listener : requireNonNull(listeners.get(topic))) {
            try {
                listener.run();
            } catch (RuntimeException e) {
                // The transaction has committed, so the other listeners must still be told.
                LoggerFactory.getLogger(Database.class).error("A listener to {} failed", topic, e);
            }
        }
    }

    private static void bind(PreparedStatement statement, List<?> arguments) throws SQLException {
        for (int i = 0; i < arguments.size(); i++) {
            statement.setObject(i + 1, arguments.get(i));
        }
    }
}
