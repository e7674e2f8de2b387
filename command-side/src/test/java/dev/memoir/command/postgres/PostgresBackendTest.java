package dev.memoir.command.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.command.PostgresServer;
import dev.memoir.command.Race;
import dev.memoir.command.Storage;
import dev.memoir.command.database.Database;
import dev.memoir.command.database.UnusableDatabase;
import dev.memoir.command.log.SqlEventLog;
import dev.memoir.command.serialization.StorageSerializer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashSet;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PostgresBackendTest {

    @AutoClose
    private final Storage storage = Storage.postgres();

    @Test
    void aUrlThatIsNotJdbcsIsRefusedWithoutBeingQuoted() {
        assertThatThrownBy(() -> PostgresBackend.open("postgres://memoir:sesame@127.0.0.1/memoir"))
                .isInstanceOf(UnusableDatabase.class)
                .hasMessageContaining("jdbc:postgresql://")
                .hasMessageNotContaining("sesame");
    }

    @Test
    @Timeout(30)
    void aServerThatDoesNotAnswerStopsTheStart() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"))) {
            String url = "jdbc:postgresql://127.0.0.1:" + silent.getLocalPort() + "/memoir?password=sesame";

            assertThatThrownBy(() -> PostgresBackend.open(url))
                    .isInstanceOf(UnusableDatabase.class)
                    .hasMessageContaining("MEMOIR_POSTGRES_URL")
                    .hasMessageNotContaining("sesame");
        }
    }

    @Test
    void nodesThatStartTogetherOnAnEmptyDatabaseShareOneLog() {
        String url = storage.postgresUrl();

        assertThat(new HashSet<>(Race.of(3, node -> {
                    try (Database database = new Database(PostgresBackend.open(url))) {
                        return new SqlEventLog(database, new StorageSerializer()).identity();
                    }
                })))
                .hasSize(1);
    }

    @Test
    void commitsAreSyncedWhateverTheDatabasesDefault() {
        String name = storage.open()
                .first("SELECT current_database()", row -> row.getString(1))
                .orElseThrow();
        PostgresServer.execute("ALTER DATABASE " + name + " SET synchronous_commit = off");
        Database database = storage.open();
        var first = database.transactions().startTransaction();
        database.writer();
        first.rollback();

        database.write(() -> assertThat(database.first("SHOW synchronous_commit", row -> row.getString(1)))
                .contains("on"));
    }
}
