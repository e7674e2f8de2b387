package dev.memoir.command.runtime.database;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationState;
import org.springframework.core.io.ClassPathResource;

/** Brings a database's schema up to date. */
public final class Migrations {

    private Migrations() {}

    /**
     * Applies the scripts that lie in a backend's package.
     *
     * @param name how to refer to the database in a message
     * @throws UnusableDatabaseException if the schema is newer than the scripts, or is not Memoir's
     */
    public static void apply(Class<? extends DatabaseBackend> backend, DataSource database, String name) {
        Flyway flyway = Flyway.configure(backend.getClassLoader())
                .dataSource(database)
                .locations(locationOf(backend), locationOf(Migrations.class))
                .failOnMissingLocations(true)
                .load();
        try {
            if (Arrays.stream(flyway.info().applied()).anyMatch(m -> m.getState() == MigrationState.FUTURE_SUCCESS)) {
                throw new UnusableDatabaseException(
                        name + " was written by a newer Memoir. Run that version, or restore an older backup.", null);
            }
            flyway.migrate();
        } catch (FlywayException e) {
            throw new UnusableDatabaseException(
                    "The schema of %s cannot be brought up to date. Give Memoir a database of its own, or restore a backup. %s"
                            .formatted(name, e.getMessage()),
                    e);
        }
    }

    /** Updates rows that were restored from a backup in format 1, since Flyway ran before they were there. */
    public static void upgradeRestoredRows(Database database) {
        try {
            String script = new ClassPathResource("V6__stable_saga_names.sql", Migrations.class)
                    .getContentAsString(StandardCharsets.UTF_8);
            for (String sql : script.strip().split(";", 0)) {
                database.update(sql);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String locationOf(Class<?> neighbour) {
        return "classpath:" + neighbour.getPackageName().replace('.', '/');
    }
}
