package dev.memoir.server.compaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.ServerProcess;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

class InterruptedJobIT {
    /** Requested, started, the window of small memories, that of large ones, ended. */
    private static final int EVENTS_OF_A_JOB = 5;

    @TempDir
    private Path folder;

    @Test
    void aJobThatIsKilledAtEachStepEndsOnceWithTheSameResult() throws Exception {
        List<String> memories = new ArrayList<>(Compactions.beds("leeks", "dahlias", "rhubarb", "leeks"));
        memories.addAll(Collections.nCopies(2, "A long report. ".repeat(280)));
        List<String> undisturbed;
        String collection;
        String job;
        try (ServerProcess server = ServerProcess.serve(folder)) {
            Compactions jobs = new Compactions(server.client());
            String twin = jobs.collection("summarize");
            collection = jobs.collection("summarize");
            jobs.store(twin, memories);
            jobs.store(collection, memories);
            jobs.compact(twin);
            undisturbed = jobs.contents(twin);
            haltAfter(1);
            job = jobs.start(collection);
            killWhenHalted(server);
        }
        for (int events = 2; events < EVENTS_OF_A_JOB; events++) {
            haltAfter(events);
            try (ServerProcess server = ServerProcess.serve(folder)) {
                killWhenHalted(server);
            }
        }
        execute("DROP TRIGGER halt");
        // The read stores are rebuilt under the job's last step, and that must start nothing again.
        FileSystemUtils.deleteRecursively(folder.resolve("data/read"));

        try (ServerProcess server = ServerProcess.serve(folder)) {
            Compactions jobs = new Compactions(server.client());
            jobs.ended(job)
                    .has("{'status':'completed','memoriesProcessed':6,'memoriesCreated':1,'memoriesArchived':5}");
            assertThat(jobs.contents(collection)).hasSize(2).isEqualTo(undisturbed);
            assertThat(jobs.api()
                            .get("events?types=compaction.requested,compaction.advanced,compaction.ended")
                            .json()
                            .get("items"))
                    .hasSize(2 * EVENTS_OF_A_JOB);
        }
    }

    /** Makes the log refuse the second job's next event, which is the last write of a step's transaction. */
    private void haltAfter(int events) throws SQLException {
        execute("DROP TRIGGER IF EXISTS halt");
        execute("""
                CREATE TRIGGER halt BEFORE INSERT ON event
                WHEN NEW.event_type LIKE 'compaction.%%' AND (SELECT count(*) FROM event WHERE event_type LIKE 'compaction.%%') >= %s
                BEGIN SELECT RAISE(ABORT, 'halted'); END
                """.formatted(EVENTS_OF_A_JOB + events));
    }

    private static void killWhenHalted(ServerProcess server) {
        server.address();
        await().atMost(ServerProcess.PATIENCE)
                .untilAsserted(() -> assertThat(server.output()).contains("halted"));
        server.kill();
    }

    private void execute(String sql) throws SQLException {
        try (Connection log = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("data/log/memoir.db"));
                Statement statement = log.createStatement()) {
            statement.execute(sql);
        }
    }
}
