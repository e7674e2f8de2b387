package dev.memoir.command.vectorstore;

import dev.memoir.api.value.Micros;
import dev.memoir.api.value.MonotonicClock;
import dev.memoir.command.runtime.database.Database;
import java.time.Instant;
import java.time.InstantSource;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.stereotype.Component;

/** Counts each store's records in the vault, so that a write knows the number without reading them. */
@Component
@EnableConfigurationProperties(Quota.class)
record RecordCounter(Database database, Quota quota, InstantSource clock) {

    RecordCount open(String tenant, String store) {
        quota.checkRoomForStore(() -> number("SELECT count(*) FROM stock WHERE tenant = ?", tenant));
        Instant now = clock.instant();
        database.update(
                "INSERT INTO stock (store, tenant, records, changed_at) VALUES (?, ?, 0, ?)",
                store,
                tenant,
                Micros.of(now));
        return new RecordCount(store, 0, now);
    }

    RecordCount add(String tenant, String store) {
        quota.checkRoomForRecord(() -> number("SELECT sum(records) FROM stock WHERE tenant = ?", tenant));
        return change(store, 1);
    }

    RecordCount replace(String store) {
        return change(store, 0);
    }

    RecordCount remove(String store) {
        return change(store, -1);
    }

    /** Removes the store and its records from the tenant's quota at once. */
    RecordCount close(String store) {
        RecordCount last = change(store, 0);
        database.update("DELETE FROM stock WHERE store = ?", store);
        return last;
    }

    /** A store's times strictly rise, whatever the clocks of several nodes say, so a time can serve as a cursor. */
    private RecordCount change(String store, int records) {
        RecordCount next = database.first(
                        "SELECT records, changed_at FROM stock WHERE store = ?",
                        row -> new RecordCount(
                                store,
                                row.getLong(1) + records,
                                MonotonicClock.after(Micros.toInstant(row.getLong(2)), clock.instant())),
                        store)
                .orElseThrow();
        database.update(
                "UPDATE stock SET records = ?, changed_at = ? WHERE store = ?",
                next.records(),
                Micros.of(next.at()),
                store);
        return next;
    }

    private long number(String sql, String tenant) {
        return database.first(sql, row -> row.getLong(1), tenant).orElseThrow();
    }
}
