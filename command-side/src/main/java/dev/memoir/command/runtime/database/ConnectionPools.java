package dev.memoir.command.runtime.database;

import com.zaxxer.hikari.HikariDataSource;
import java.time.Duration;
import javax.sql.DataSource;

/** The connection pools of a {@link DatabaseBackend}. They connect when they are first used. */
public final class ConnectionPools {

    private static final int READERS = 8;

    private ConnectionPools() {}

    public static HikariDataSource writer(DataSource source, int connections, Duration longestWait) {
        HikariDataSource pool = pool("log-writer", source, connections, longestWait);
        pool.setAutoCommit(false);
        return pool;
    }

    public static HikariDataSource readers(DataSource source, Duration longestWait) {
        return pool("log-readers", source, READERS, longestWait);
    }

    private static HikariDataSource pool(String name, DataSource source, int size, Duration longestWait) {
        HikariDataSource pool = new HikariDataSource();
        pool.setPoolName(name);
        pool.setDataSource(source);
        pool.setMaximumPoolSize(size);
        pool.setMinimumIdle(1);
        pool.setConnectionTimeout(longestWait.toMillis());
        pool.setValidationTimeout(1000);
        pool.setInitializationFailTimeout(-1);
        return pool;
    }
}
