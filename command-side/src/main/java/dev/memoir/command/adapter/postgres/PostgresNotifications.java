package dev.memoir.command.adapter.postgres;

import dev.memoir.api.value.Ids;
import dev.memoir.command.runtime.database.NotificationTopic;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Carries topics between nodes by LISTEN and NOTIFY. A payload is the topic's name, a space and the sender's id. */
final class PostgresNotifications implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(PostgresNotifications.class);
    private static final int QUIET_MILLIS = 5000;
    private static final int ANSWER_SECONDS = 2;
    private static final int RETRY_MILLIS = 250;

    private final String node = Ids.next("node");
    private final DataSource source;
    private final DataSource pool;
    private final boolean polling;
    private final Set<NotificationTopic> unsent = ConcurrentHashMap.newKeySet();
    private final ExecutorService sender = thread("log-notify-");
    private final ExecutorService receiver = thread("log-listen-");
    private volatile @Nullable Connection listening;

    /** @param polling whether this node cannot listen. It still notifies, since other nodes may connect directly */
    PostgresNotifications(DataSource source, DataSource pool, boolean polling) {
        this.source = source;
        this.pool = pool;
        this.polling = polling;
    }

    /** The statements that tell the other nodes when, and if, their transaction commits. */
    String statementsFor(Set<NotificationTopic> topics) {
        return topics.stream()
                .map(topic -> (topic == NotificationTopic.KEYS ? PostgresPoller.NOTE_ERASURE : "") + "NOTIFY memoir, '"
                        + topic + " " + node + "';")
                .collect(Collectors.joining());
    }

    /** Further notifications of a topic that is already waiting to be sent are covered by that one. */
    void sendSoon(NotificationTopic topic) {
        if (unsent.add(topic)) {
            sender.execute(() -> retry("notify", () -> {
                unsent.remove(topic);
                try (Connection connection = pool.getConnection();
                        PreparedStatement notify = connection.prepareStatement(statementsFor(Set.of(topic)))) {
                    notify.execute();
                } catch (SQLException e) {
                    // If the topic was queued again meanwhile, that task retries in place of this one.
                    if (unsent.add(topic)) {
                        throw e;
                    }
                }
            }));
        }
    }

    void listen(Consumer<NotificationTopic> listener) {
        receiver.execute(() ->
                retry("listen to", polling ? () -> PostgresPoller.poll(pool, listener) : () -> receive(listener)));
    }

    private void receive(Consumer<NotificationTopic> listener) throws SQLException {
        try (Connection connection = source.getConnection();
                Statement statement = connection.createStatement()) {
            listening = connection;
            statement.execute("LISTEN memoir");
            // Notifications that were sent while this node was not listening are lost, so every topic is reported.
            EnumSet.allOf(NotificationTopic.class).forEach(listener);
            while (!receiver.isShutdown()) {
                PGNotification[] heard = connection.unwrap(PGConnection.class).getNotifications(QUIET_MILLIS);
                if (heard.length == 0 && !connection.isValid(ANSWER_SECONDS)) {
                    throw new SQLException("The server does not answer");
                }
                Arrays.stream(NotificationTopic.values())
                        .filter(topic -> isNews(topic, heard))
                        .forEach(listener);
            }
        }
    }

    /** A node heeds its own erasures too, since one may commit after the node has taken it for failed. */
    private boolean isNews(NotificationTopic topic, PGNotification[] heard) {
        return Arrays.stream(heard)
                .map(PGNotification::getParameter)
                .anyMatch(payload -> payload.startsWith(topic + " ")
                        && (topic == NotificationTopic.KEYS || !payload.endsWith(node)));
    }

    private static void retry(String action, Attempt attempt) {
        while (!Thread.currentThread().isInterrupted()) {
            try {
                attempt.run();
                return;
            } catch (SQLException e) {
                LOG.debug("Cannot {} the other nodes: {}", action, e.getMessage());
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS));
            }
        }
    }

    private static ExecutorService thread(String name) {
        CustomizableThreadFactory threads = new CustomizableThreadFactory(name);
        threads.setDaemon(true);
        return new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                threads,
                new ThreadPoolExecutor.DiscardPolicy());
    }

    @Override
    public void close() {
        sender.shutdownNow();
        receiver.shutdownNow();
        Connection connection = listening;
        try {
            if (connection != null) {
                // An interrupt does not end a read from a socket.
                connection.abort(Runnable::run);
            }
        } catch (SQLException e) {
            LOG.debug("Cannot close the listening connection: {}", e.getMessage());
        }
    }

    private interface Attempt {
        void run() throws SQLException;
    }
}
