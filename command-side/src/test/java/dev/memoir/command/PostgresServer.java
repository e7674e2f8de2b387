package dev.memoir.command;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.memoir.api.value.Ids;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** The server that MEMOIR_TEST_POSTGRES_URL names, or else one in a container. */
public final class PostgresServer {

    private static String serverUrl = System.getenv("MEMOIR_TEST_POSTGRES_URL");

    private PostgresServer() {}

    record OwnDatabase(String name, String url) implements AutoCloseable {
        @Override
        public void close() {
            execute("DROP DATABASE " + name + " WITH (FORCE)");
        }
    }

    static OwnDatabase newDatabase() {
        String name = Ids.next("memoir_test");
        execute("CREATE DATABASE " + name);
        return new OwnDatabase(name, url().replaceFirst("(//[^/]*/)[^?]*", "$1" + name));
    }

    private static synchronized String url() {
        if (serverUrl == null || serverUrl.isBlank()) {
            assumeTrue(
                    DockerClientFactory.instance().isDockerAvailable(),
                    "No PostgreSQL: MEMOIR_TEST_POSTGRES_URL is not set, and Docker does not run");
            PostgreSQLContainer container = new PostgreSQLContainer("postgres:15-alpine");
            container
                    .withUrlParam("user", container.getUsername())
                    .withUrlParam("password", container.getPassword())
                    .start();
            serverUrl = container.getJdbcUrl();
        }
        return serverUrl;
    }

    /** Runs on the server's own database, so it works while a test's database is closed. */
    public static void execute(String sql) {
        try (Connection connection = DriverManager.getConnection(url());
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
