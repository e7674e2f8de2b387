package dev.memoir.command.webhook;

import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.Micros;
import dev.memoir.api.webhook.DeliveryFailure;
import dev.memoir.api.webhook.WebhookSecret;
import dev.memoir.api.webhook.WebhookSettings;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.common.port.Unsealer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The webhooks that exist, and how far each has come. In a cluster a node leases a webhook while it delivers for it. */
@Component
final class WebhookTable {

    /** Longer than a batch of deliveries can take. */
    private static final Duration LEASE = Duration.ofSeconds(30);

    private static final String CLEAR_FAILURE =
            "failure = NULL, failed_position = NULL, failed_attempts = NULL, failing_since = NULL, next_attempt_at = NULL";

    private final Database database;
    private final Unsealer unsealer;
    private final InstantSource clock;
    private final String node = Ids.next("node");

    WebhookTable(Database database, Unsealer unsealer, InstantSource clock) {
        this.database = database;
        this.unsealer = unsealer;
        this.clock = clock;
    }

    void add(
            String tenant,
            Instant createdAt,
            Sealed<WebhookSettings> settings,
            Sealed<WebhookSecret> secret,
            long position) {
        database.update(
                "INSERT INTO webhook (id, tenant, version, created_at, settings, secret, delivered_up_to, leased_until) VALUES (?, ?, 1, ?, ?, ?, ?, 0)",
                settings.key(),
                tenant,
                Micros.of(createdAt),
                settings.data(),
                secret.data(),
                position);
    }

    /** Stores a caller's change. It forgets the last failure, so the webhook is due at once. */
    void change(Sealed<WebhookSettings> settings, long position) {
        database.update(
                "UPDATE webhook SET version = version + 1, settings = ?, delivered_up_to = ?, " + CLEAR_FAILURE
                        + " WHERE id = ?",
                settings.data(),
                position,
                settings.key());
    }

    void remove(String id) {
        database.update("DELETE FROM webhook WHERE id = ?", id);
    }

    List<String> tenants() {
        return database.list("SELECT DISTINCT tenant FROM webhook", row -> row.getString(1));
    }

    /** Newest first. */
    List<StoredWebhook> of(String tenant) {
        // A row is unsealed after the query has ended, since finding its key may take a connection too.
        return database
                .list("SELECT * FROM webhook WHERE tenant = ? ORDER BY created_at DESC, id", this::read, tenant)
                .stream()
                .map(Supplier::get)
                .toList();
    }

    /** Whether no caller has changed or deleted it since it was read. */
    boolean isUnchanged(StoredWebhook webhook) {
        return database.first(
                        "SELECT 1 FROM webhook WHERE id = ? AND version = ?",
                        row -> true,
                        webhook.id(),
                        webhook.version())
                .isPresent();
    }

    /** Takes a webhook for this node, unless it has been changed, tried or taken since it was read. */
    boolean take(StoredWebhook webhook) {
        if (!database.shared()) {
            return true;
        }
        long now = Micros.of(clock.instant());
        long until = Micros.of(clock.instant().plus(LEASE));
        database.writeFor(
                webhook.tenant(),
                () -> database.update(
                        "UPDATE webhook SET leased_by = ?, leased_until = ? WHERE id = ? AND version = ? AND delivered_up_to = ?"
                                + " AND coalesce(failed_attempts, 0) = ? AND leased_until <= ?",
                        node,
                        until,
                        webhook.id(),
                        webhook.version(),
                        webhook.position(),
                        webhook.failure() == null ? 0 : webhook.failure().attempts(),
                        now));
        return database.first(
                        "SELECT 1 FROM webhook WHERE id = ? AND leased_by = ? AND leased_until = ?",
                        row -> true,
                        webhook.id(),
                        node,
                        until)
                .isPresent();
    }

    /** Records how far a batch came, unless a caller has changed the webhook meanwhile, and gives up the lease. */
    void finish(StoredWebhook webhook, long position, @Nullable DeliveryFailure failure) {
        String ours = " WHERE id = ? AND version = ? AND coalesce(leased_by, ?) = ?";
        database.writeFor(webhook.tenant(), () -> {
            if (position != webhook.position()) {
                database.update(
                        "UPDATE webhook SET delivered_up_to = ?, last_delivered_at = ?, " + CLEAR_FAILURE + ours,
                        position,
                        Micros.of(clock.instant()),
                        webhook.id(),
                        webhook.version(),
                        node,
                        node);
            }
            if (failure != null) {
                database.update(
                        "UPDATE webhook SET failure = ?, failed_position = ?, failed_attempts = ?, failing_since = ?, next_attempt_at = ?"
                                + ours,
                        failure.reason(),
                        failure.position(),
                        failure.attempts(),
                        Micros.of(failure.since()),
                        failure.nextAttemptAt() == null ? null : Micros.of(failure.nextAttemptAt()),
                        webhook.id(),
                        webhook.version(),
                        node,
                        node);
            }
            database.update(
                    "UPDATE webhook SET leased_by = NULL, leased_until = 0 WHERE id = ? AND leased_by = ?",
                    webhook.id(),
                    node);
        });
    }

    private Supplier<StoredWebhook> read(ResultSet row) throws SQLException {
        String id = row.getString("id");
        String tenant = row.getString("tenant");
        long version = row.getLong("version");
        Instant createdAt = Micros.toInstant(row.getLong("created_at"));
        Sealed<WebhookSettings> settings = new Sealed<>(id, row.getString("settings"));
        Sealed<WebhookSecret> secret = new Sealed<>(id, row.getString("secret"));
        long position = row.getLong("delivered_up_to");
        Instant lastDeliveredAt = timeIn(row, "last_delivered_at");
        DeliveryFailure failure = failureIn(row);
        Instant leasedUntil = Micros.toInstant(row.getLong("leased_until"));
        return () -> new StoredWebhook(
                id,
                tenant,
                version,
                createdAt,
                unsealer.open(settings, WebhookSettings.class).orElseThrow(),
                secret,
                position,
                lastDeliveredAt,
                failure,
                leasedUntil);
    }

    private static @Nullable DeliveryFailure failureIn(ResultSet row) throws SQLException {
        String reason = row.getString("failure");
        return reason == null
                ? null
                : new DeliveryFailure(
                        reason,
                        row.getLong("failed_position"),
                        row.getInt("failed_attempts"),
                        Micros.toInstant(row.getLong("failing_since")),
                        timeIn(row, "next_attempt_at"));
    }

    private static @Nullable Instant timeIn(ResultSet row, String column) throws SQLException {
        return row.getObject(column) == null ? null : Micros.toInstant(row.getLong(column));
    }
}
