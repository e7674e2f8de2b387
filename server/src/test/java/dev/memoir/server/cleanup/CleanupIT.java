package dev.memoir.server.cleanup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.caller.Caller;
import dev.memoir.query.adapter.lucene.LuceneReadStores;
import dev.memoir.query.owner.DeletedOwners;
import dev.memoir.query.port.ReadStores;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ViewStore;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.vectorstore.StoreTerms;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

class CleanupIT {

    private static final String STORES = "/api/memory/";

    @TempDir
    private Path folder;

    @Test
    void cleanupsOutlastAKillAndChangeNoAnswer() throws Exception {
        Holdings holdings;
        List<JsonNode> survivors;
        try (ServerProcess server = ServerProcess.serve(folder)) {
            holdings = new Holdings(server.client());
            survivors = holdings.survivors(server.client());
            holdings.delete(server.client());
            server.kill();
        }

        try (ServerProcess server = ServerProcess.serve(folder)) {
            Client api = server.client();
            await().atMost(ServerProcess.PATIENCE).until(() -> {
                holdings.assertAnswers(api, survivors);
                return column("SELECT sagaId FROM SagaEntry WHERE sagaType LIKE '%CleanupSaga'")
                                .isEmpty()
                        && times("cleanup.completed").size() == 6;
            });
            // Any write waits until reads show the whole log.
            api.post("agents", "{'name':'Later'}").is(201);
            holdings.assertAnswers(api, survivors);
            server.stop();
        }
        String agentDeleted = times("agent.deleted").get(0);
        String doomedDeleted = times("collection.deleted").get(3);
        assertThat(times("entry.deleted")).containsExactly(agentDeleted, agentDeleted);
        assertThat(times("memory.deleted")).hasSize(74).containsOnly(agentDeleted, doomedDeleted);
        try (ViewStore views = readStores().views("1")) {
            assertThat(DeletedOwners.of(Caller.DEFAULT_TENANT, new Views(views)).withInherited(holdings.id("heir")))
                    .containsExactly(holdings.id("heir"));
        }

        FileSystemUtils.deleteRecursively(folder.resolve("data/read"));
        try (ServerProcess server = ServerProcess.serve(folder)) {
            holdings.assertAnswers(server.client(), survivors);
        }
    }

    @Test
    void deletedRecordsAndStoresLeaveNoKeyRowOrVector() throws Exception {
        String answers;
        try (ServerProcess server = ServerProcess.serve(folder)) {
            Client api = server.client().with("database-id-hash", "db");
            fill(api, "doomed", 70);
            fill(api, "kept", 2);
            api.post(STORES + "kept/records", "{'id':'0','content':'Record 0','embedding':[2,1]}")
                    .is(200);
            api.delete(STORES + "kept/records/1").is(200);
            api.delete(STORES + "doomed").is(200);
            server.kill();
        }
        try (ServerProcess server = ServerProcess.serve(folder)) {
            Client api = server.client().with("database-id-hash", "db");
            await().atMost(ServerProcess.PATIENCE)
                    .until(() -> times("cleanup.completed").size() == 1);
            api.post("agents", "{'name':'Later'}").is(201);
            answers = api.get(STORES + "kept").is(200).body();
            server.stop();
        }
        assertOnlyOneRecordIsLeft();

        FileSystemUtils.deleteRecursively(folder.resolve("data/read"));
        try (ServerProcess server = ServerProcess.serve(folder)) {
            Client api = server.client().with("database-id-hash", "db");
            assertThat(api.get(STORES + "kept").body()).isEqualTo(answers);
            Reply stores = api.get(STORES + "query").has("{'total':1}");
            assertThat(stores.text("/files/0/lastAccessed")).isGreaterThan(stores.text("/files/0/updatedAt"));
            server.stop();
        }
        assertOnlyOneRecordIsLeft();
    }

    @Test
    void anInheritedMemoryCoolsByItsHeirsPolicy() throws Exception {
        ProcessBuilder command = ServerProcess.command(folder);
        command.environment().put("MEMOIR_TIERING_SWEEP_EVERY", "1s");
        try (ServerProcess server = new ServerProcess(command)) {
            Client api = server.client();
            String first = api.post("collections", "{'name':'First'}").id();
            String heir = api.post("collections", "{'name':'Heir'}").id();
            String memory = api.store("{'content':'Idle','collectionId':'%s'}", first);
            api.delete("collections/" + first + "?reassignTo=" + heir).is(200);
            await().atMost(ServerProcess.PATIENCE)
                    .until(() -> times("cleanup.completed").size() == 1);

            api.patch("collections/" + heir, "{'tieringConfig':{'warmAfter':'1s'}}")
                    .is(200);

            await().atMost(ServerProcess.PATIENCE)
                    .until(() -> api.get("memories?tier=warm").ids().contains(memory));
        }
    }

    private void assertOnlyOneRecordIsLeft() throws SQLException {
        List<String> live = column("SELECT id FROM content_key WHERE secret IS NOT NULL AND id NOT LIKE 'agent%'");
        assertThat(live).map(id -> id.substring(0, id.indexOf('_'))).containsExactlyInAnyOrder("store", "rec");
        assertThat(column("SELECT stream FROM lookup WHERE kind <> 'AGENT'")).containsExactlyInAnyOrderElementsOf(live);
        Clause records =
                Clause.hasAny(column("SELECT id FROM content_key").stream().map(StoreTerms::record));
        try (ViewStore views = readStores().views("1");
                SearchIndex index = readStores().index("1");
                ViewStore vectors = readStores().vectorCache()) {
            assertThat(views.count(records)).isOne();
            assertThat(index.count(Clause.EVERYTHING)).isEqualTo(2);
            assertThat(vectors.count(Clause.EVERYTHING)).isLessThanOrEqualTo(1);
        }
    }

    private static void fill(Client api, String store, int records) {
        api.post(STORES + "create", "{'storeName':'%s'}", store).is(200);
        for (int n = 0; n < records; n++) {
            api.post(STORES + store + "/records", "{'id':'%s','content':'Record %s','embedding':[1,2]}", n, n)
                    .is(200);
        }
    }

    private ReadStores readStores() {
        return new LuceneReadStores(folder.resolve("data/read"));
    }

    private List<String> times(String type) throws SQLException {
        return column("SELECT CAST(payload AS TEXT) ->> 'at' FROM event WHERE event_type = '" + type
                + "' ORDER BY log_position");
    }

    private List<String> column(String sql) throws SQLException {
        try (Connection log = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("data/log/memoir.db"));
                Statement statement = log.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }
}
