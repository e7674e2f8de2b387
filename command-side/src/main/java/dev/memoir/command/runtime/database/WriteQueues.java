package dev.memoir.command.runtime.database;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides the writing threads among the database's write connections. A tenant's threads all use the same one, so that
 * they share commits. Tenants use different ones while there are enough, so that they work side by side.
 */
final class WriteQueues {

    /** Stands for a tenant in writes that belong to none, such as those of sagas' state and of claims. */
    static final String NO_TENANT = "";

    private static final class Assignment {
        private final int queue;
        private int threads;

        Assignment(int queue) {
            this.queue = queue;
        }
    }

    private final List<WriteQueue> queues;
    private final int[] threadsByQueue;
    private final Map<String, Assignment> assignments = new HashMap<>();

    WriteQueues(DatabaseBackend backend, SqlFailureTranslator failures, Consumer<NotificationTopic> listeners) {
        int connections = backend.writer().getMaximumPoolSize();
        this.queues = Stream.generate(() -> new WriteQueue(backend, failures, listeners))
                .limit(connections)
                .toList();
        this.threadsByQueue = new int[connections];
    }

    /** The queue for one of a tenant's transactions, which must {@link #release} it afterwards. */
    synchronized WriteQueue assign(String tenant) {
        Assignment assignment = assignments.computeIfAbsent(tenant, absent -> new Assignment(queueFor(tenant)));
        assignment.threads++;
        threadsByQueue[assignment.queue]++;
        return queues.get(assignment.queue);
    }

    synchronized void release(String tenant) {
        Assignment assignment = requireNonNull(assignments.get(tenant));
        threadsByQueue[assignment.queue]--;
        if (--assignment.threads == 0) {
            assignments.remove(tenant);
        }
    }

    /** The queue of the writes that belong to no tenant. In SQLite it is the only one. */
    WriteQueue first() {
        return queues.get(0);
    }

    /** Tenants keep off the first queue if they can, so that claims are renewed in time under any load. */
    private int queueFor(String tenant) {
        return tenant.equals(NO_TENANT)
                ? 0
                : IntStream.range(1, queues.size())
                        .boxed()
                        .min(Comparator.comparingInt(queue -> threadsByQueue[queue]))
                        .orElse(0);
    }
}
