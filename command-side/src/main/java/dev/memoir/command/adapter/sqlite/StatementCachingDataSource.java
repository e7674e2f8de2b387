package dev.memoir.command.adapter.sqlite;

import java.sql.Connection;
import java.sql.SQLException;
import org.apache.commons.dbcp2.DelegatingPreparedStatement;
import org.apache.commons.dbcp2.PStmtKey;
import org.apache.commons.dbcp2.PoolingConnection;
import org.apache.commons.pool2.impl.GenericKeyedObjectPool;
import org.apache.commons.pool2.impl.GenericKeyedObjectPoolConfig;
import org.sqlite.SQLiteConfig;

/**
 * Connections that keep their prepared statements. Preparing one costs SQLite more than running it, and neither its
 * driver nor Hikari has a cache.
 */
final class StatementCachingDataSource extends FullSyncDataSource {

    private static final int STATEMENTS = 128;

    StatementCachingDataSource(SQLiteConfig config) {
        super(config);
    }

    @Override
    public Connection getConnection() throws SQLException {
        GenericKeyedObjectPoolConfig<DelegatingPreparedStatement> limits = new GenericKeyedObjectPoolConfig<>();
        limits.setMaxTotal(STATEMENTS);
        limits.setMaxTotalPerKey(-1);
        limits.setMaxIdlePerKey(1);
        limits.setBlockWhenExhausted(false);
        limits.setJmxEnabled(false);
        PoolingConnection connection = new PoolingConnection(super.getConnection());
        connection.setStatementPool(
                new GenericKeyedObjectPool<PStmtKey, DelegatingPreparedStatement>(connection, limits));
        return connection;
    }
}
