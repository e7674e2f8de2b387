package dev.memoir.command.adapter.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.command.PostgresServer;
import dev.memoir.command.Race;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.UnusableDatabaseException;
import dev.memoir.command.runtime.eventstore.SqlEventStore;
import dev.memoir.command.runtime.serialization.SagaTypes;
import dev.memoir.command.runtime.serialization.StorageSerializer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashSet;
import java.util.List;
import org.axonframework.serialization.upcasting.event.NoOpEventUpcaster;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("slow")
class PostgresBackendTest {

    @AutoClose
    private final TestStorage storage = TestStorage.postgres();

    @Test
    void aUrlThatIsNotJdbcsIsRefusedWithoutBeingQuoted() {
        assertThatThrownBy(() -> PostgresBackend.open("postgres://memoir:sesame@127.0.0.1/memoir"))
                .isInstanceOf(UnusableDatabaseException.class)
                .hasMessageContaining("jdbc:postgresql://")
                .hasMessageNotContaining("sesame");
    }

    @Test
    @Timeout(30)
    void aServerThatDoesNotAnswerStopsTheStart() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"))) {
            String url = "jdbc:postgresql://127.0.0.1:" + silent.getLocalPort() + "/memoir?password=sesame";

            assertThatThrownBy(() -> PostgresBackend.open(url))
                    .isInstanceOf(UnusableDatabaseException.class)
                    .hasMessageContaining("MEMOIR_POSTGRES_URL")
                    .hasMessageNotContaining("sesame");
        }
    }

    @Test
    void nodesThatStartTogetherOnAnEmptyDatabaseShareOneLog() {
        String url = storage.postgresUrl();

        assertThat(new HashSet<>(Race.of(3, node -> {
                    try (Database database = new Database(PostgresBackend.open(url))) {
                        return new SqlEventStore(
                                        database,
                                        new StorageSerializer(new SagaTypes(List.of())),
                                        NoOpEventUpcaster.INSTANCE)
                                .identity();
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
