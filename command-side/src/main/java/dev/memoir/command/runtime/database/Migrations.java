package dev.memoir.command.runtime.database;

import java.util.Arrays;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationState;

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
                .locations("classpath:" + backend.getPackageName().replace('.', '/'))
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
}
