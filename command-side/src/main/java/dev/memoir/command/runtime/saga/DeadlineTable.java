package dev.memoir.command.runtime.saga;

import dev.memoir.api.value.Ids;
import dev.memoir.api.value.Micros;
import dev.memoir.command.runtime.database.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.axonframework.serialization.SimpleSerializedObject;
import org.springframework.stereotype.Component;

/** The deadline table. In a cluster a node leases a deadline while it runs it. A single node needs no lease. */
@Component
final class DeadlineTable {
    static final Duration LEASE = Duration.ofSeconds(15);

    private static final String FREE_AND_DUE = """
            SELECT * FROM deadline AS due WHERE due_at <= ? AND NOT EXISTS (
                SELECT 1 FROM deadline WHERE saga_id = due.saga_id AND leased_until > ?)
            """;

    private final Database database;
    private final InstantSource clock;
    private final String node = Ids.next("node");

    DeadlineTable(Database database, InstantSource clock) {
        this.database = database;
        this.clock = clock;
    }

    void add(StoredDeadline deadline, Instant due) {
        database.update(
                "INSERT INTO deadline (id, name, saga_type, saga_id, due_at, payload_type, payload, tenant) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                deadline.id(),
                deadline.name(),
                deadline.sagaType(),
                deadline.sagaId(),
                Micros.of(due),
                deadline.payloadType(),
                deadline.payload().getData(),
                deadline.tenant());
    }

    void remove(String id) {
        database.update("DELETE FROM deadline WHERE id = ?", id);
    }

    void removeAll(String name) {
        database.update("DELETE FROM deadline WHERE name = ?", name);
    }

    void removeAll(String name, String sagaId) {
        database.update("DELETE FROM deadline WHERE name = ? AND saga_id = ?", name, sagaId);
    }

    /** The longest overdue that need not wait, among the sagas that no node holds a lease for. */
    List<StoredDeadline> due(DeadlineTurns.Waiting waiting, int limit) {
        long now = now();
        List<Object> arguments = new ArrayList<>(List.of(now, now));
        arguments.addAll(waiting.payloadTypes());
        waiting.lanes().forEach(lane -> arguments.add(lane.payloadType() + " " + lane.tenant()));
        return database.list(
                FREE_AND_DUE
                        + noneOf("payload_type", waiting.payloadTypes().size())
                        + noneOf(
                                "payload_type || ' ' || coalesce(tenant, '')",
                                waiting.lanes().size())
                        + " ORDER BY due_at LIMIT " + limit,
                DeadlineTable::read,
                arguments.toArray());
    }

    private static String noneOf(String value, int count) {
        return count == 0 ? "" : " AND " + value + " NOT IN (?" + ", ?".repeat(count - 1) + ")";
    }

    /** Takes a deadline for this node, unless it has been handled, put off or taken since it was read. */
    boolean take(StoredDeadline deadline) {
        if (!database.shared()) {
            return isFreeAndDue(deadline);
        }
        return database.transactions().fetchInTransaction(() -> {
            database.writer();
            boolean free = isFreeAndDue(deadline);
            if (free) {
                database.update(
                        "UPDATE deadline SET leased_by = ?, leased_until = ? WHERE id = ?",
                        node,
                        leaseEnd(),
                        deadline.id());
            }
            return free;
        });
    }

    void renew(Collection<StoredDeadline> deadlines) {
        if (database.shared() && !deadlines.isEmpty()) {
            database.updateEach(
                    "UPDATE deadline SET leased_until = ? WHERE id = ? AND leased_by = ?",
                    deadlines.stream()
                            .map(each -> List.<Object>of(leaseEnd(), each.id(), node))
                            .toList());
        }
    }

    /**
     * Removes a deadline in the transaction that holds its saga's changes.
     *
     * @throws StaleSagaException if it was cancelled, or another node has taken it over
     */
    void complete(StoredDeadline deadline) {
        database.write(() -> {
            String ours = "SELECT 1 FROM deadline WHERE id = ? AND coalesce(leased_by, ?) = ?";
            if (database.first(ours, row -> true, deadline.id(), node, node).isEmpty()) {
                throw new StaleSagaException();
            }
            remove(deadline.id());
        });
    }

    void postpone(StoredDeadline deadline, Duration pause, int failures) {
        database.update(
                "UPDATE deadline SET due_at = ?, failures = ?, leased_by = NULL, leased_until = 0 WHERE id = ? AND coalesce(leased_by, ?) = ?",
                Micros.of(clock.instant().plus(pause)),
                failures,
                deadline.id(),
                node,
                node);
    }

    private boolean isFreeAndDue(StoredDeadline deadline) {
        long now = now();
        return database.first(FREE_AND_DUE + " AND id = ?", row -> true, now, now, deadline.id())
                .isPresent();
    }

    private long now() {
        return Micros.of(clock.instant());
    }

    private long leaseEnd() {
        return Micros.of(clock.instant().plus(LEASE));
    }

    private static StoredDeadline read(ResultSet row) throws SQLException {
        return new StoredDeadline(
                row.getString("id"),
                row.getString("name"),
                row.getString("saga_type"),
                row.getString("saga_id"),
                row.getInt("failures"),
                new SimpleSerializedObject<>(
                        row.getBytes("payload"), byte[].class, row.getString("payload_type"), null),
                row.getString("tenant"));
    }
}
