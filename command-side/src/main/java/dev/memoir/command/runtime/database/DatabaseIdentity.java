package dev.memoir.command.runtime.database;

import java.util.Optional;
import java.util.UUID;

/** Named random values that are created once and identify a database for life, such as the log's id. */
public final class DatabaseIdentity {

    private DatabaseIdentity() {}

    public static String of(Database database, String name) {
        return find(database, name).orElseGet(() -> {
            database.update(
                    "INSERT INTO birthmark VALUES (?, ?) ON CONFLICT DO NOTHING",
                    name,
                    UUID.randomUUID().toString());
            return find(database, name).orElseThrow();
        });
    }

    public static boolean has(Database database, String name) {
        return find(database, name).isPresent();
    }

    private static Optional<String> find(Database database, String name) {
        return database.first("SELECT value FROM birthmark WHERE name = ?", row -> row.getString(1), name);
    }
}
