package dev.memoir.command.runtime.database;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.refusal.Refusal;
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
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Runs SQL. A write joins the thread's transaction, or commits by itself if there is none. A read sees what the
 * thread's transaction wrote, and never waits for another's. An outage is a {@link Refusal.Unavailable}.
 */
public final class Database implements AutoCloseable {

    private final DatabaseBackend backend;
    private final SqlFailureTranslator failures;
    private final LazyTransactionManager transactions;
    private final Map<NotificationTopic, List<Runnable>> listeners = new EnumMap<>(NotificationTopic.class);

    public Database(DatabaseBackend backend) {
        this.backend = backend;
        this.failures = new SqlFailureTranslator(backend);
        this.transactions = new LazyTransactionManager(backend, failures);
        for (NotificationTopic topic : NotificationTopic.values()) {
            listeners.put(topic, new CopyOnWriteArrayList<>());
        }
        backend.hearOtherNodes(this::tellThisNode);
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

    /** Whether this thread holds the write lock, so that what it reads may never be committed. */
    public boolean writing() {
        OpenTransaction open = transactions.current();
        return open != null && open.writing();
    }

    /** The writer of the thread's transaction, which holds the write lock from now until it ends. */
    public Connection writer() {
        return transaction().writer();
    }

    /** A connection to read from, and to close afterwards. */
    public Connection reader() throws SQLException {
        return writing() ? writer() : backend.readers().getConnection();
    }

    /** Does some work under the write lock, as part of the thread's transaction or else in one of its own. */
    public void write(Runnable work) {
        if (transactions.current() == null) {
            transactions.executeInTransaction(() -> write(work));
        } else {
            writer();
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
            try (PreparedStatement statement = writer().prepareStatement(sql)) {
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

    /** See {@link DatabaseBackend#scrub}.  The thread must not hold the write lock. */
    public boolean scrub() {
        return transactions.betweenWrites(() -> {
            try {
                return backend.scrub();
            } catch (SQLException e) {
                throw failures.translate(e);
            }
        });
    }

    /** Notifies the topic's listeners on every node when, and if, the thread's transaction commits. */
    public void signalOnCommit(NotificationTopic topic) {
        try {
            backend.tellOtherNodes(writer(), topic);
        } catch (SQLException e) {
            throw failures.translate(e);
        }
        transaction().afterCommit(() -> tellThisNode(topic));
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
        };
    }

    @Override
    public void close() {
        backend.close();
    }

    private OpenTransaction transaction() {
        return requireNonNull(transactions.current(), "This thread has no transaction");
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
