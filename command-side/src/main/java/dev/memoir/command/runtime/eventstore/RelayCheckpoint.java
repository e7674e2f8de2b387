package dev.memoir.command.runtime.eventstore;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.common.port.EventLog;
import java.util.Optional;
import org.axonframework.eventhandling.DomainEventMessage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The vault's record of the last event that the remote store confirmed. A store that lacks this event is empty, was
 * restored from an older backup, or is another's. Appending to it would fork the log, and its lower head would make the
 * projections empty the read stores.
 */
final class RelayCheckpoint {
    private static final Logger LOG = LoggerFactory.getLogger(RelayCheckpoint.class);
    private static final String NAME = "last-relayed-event";

    private final Database database;
    private final RemoteEventStore remote;

    /** Release 0.1.0 kept no checkpoint. Content keys whose events are no longer staged show that it relayed some. */
    private final boolean hadRelayedAtStart;

    private volatile @Nullable String knownLoss;

    RelayCheckpoint(Database database, SqlEventStorageEngine staged, RemoteEventStore remote) {
        this.database = database;
        this.remote = remote;
        this.hadRelayedAtStart =
                database.first("SELECT 1 FROM content_key LIMIT 1", row -> true).isPresent()
                        && staged.head() == EventLog.START;
    }

    /** Call it in the transaction that deletes the event's row. */
    void advanceTo(DomainEventMessage<?> event) {
        database.update(
                "INSERT INTO birthmark VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
                NAME,
                event.getTimestamp() + " " + event.getSequenceNumber() + " " + event.getAggregateIdentifier());
    }

    /** @throws Refusal.Unavailable if the remote store has lost events, or cannot be asked */
    void verify() {
        String loss = findLoss().orElse(null);
        if (loss != null && knownLoss == null) {
            LOG.error(loss);
        }
        knownLoss = loss;
        requireNoKnownLoss();
    }

    /** Goes by the last {@link #verify}, and so costs no round trip. */
    void requireNoKnownLoss() {
        String loss = knownLoss;
        if (loss != null) {
            throw new Refusal.Unavailable(loss);
        }
    }

    /** Says what is wrong and what to do, if the remote store has lost events. */
    Optional<String> findLoss() {
        Optional<String[]> last = database.first(
                "SELECT value FROM birthmark WHERE name = ?",
                row -> row.getString(1).split(" ", 3),
                NAME);
        if (last.isEmpty()) {
            return hadRelayedAtStart && remote.head() == EventLog.START ? Optional.of(explain("")) : Optional.empty();
        }
        return last.filter(event -> !remote.contains(event[2], Long.parseLong(event[1])))
                .map(event -> explain(" up to " + event[0]));
    }

    private String explain(String until) {
        String state = remote.head() == EventLog.START
                ? "is empty"
                : "was restored from an older backup, or holds another log";
        return ("%s %s: it lacks events that this database sent it%s. Bring back its data, check MEMOIR_AXON_SERVER"
                        + " and its context, or restore PostgreSQL from the same moment.")
                .formatted(remote.name(), state, until);
    }
}
