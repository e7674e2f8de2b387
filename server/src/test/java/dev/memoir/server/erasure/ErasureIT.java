package dev.memoir.server.erasure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.ServerProcess;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.json.JsonMapper;

class ErasureIT {

    private static final String WORD = "Xylocarpous";
    private static final String TEXT = "The safe opens with the word " + WORD;

    @TempDir
    Path folder;

    private static void storeOthers(Client api) {
        api.post("memories/batch", "{'memories':%s}", Client.arrayOf(100, "{'content':'Tulips again'}"))
                .is(201);
    }

    /** Stores the secret among others, so that it shares its segments and pages, and shows that it is in the files. */
    private Traces storeSecret(String[] id) throws Exception {
        try (ServerProcess server = ServerProcess.serve(folder)) {
            Client api = server.client();
            storeOthers(api);
            id[0] = api.post(
                            "memories/batch",
                            "{'memories':[{'content':'Tulips'},{'content':'%s','userId':'u'},{'content':'Tulips'}]}",
                            TEXT)
                    .ids()
                    .get(1);
            storeOthers(api);
            Traces traces = Traces.of(folder.resolve("data"), id[0], TEXT, WORD, api);
            server.stop();
            assertThat(traces.found()).isEqualTo(traces.patterns().keySet());
            return traces;
        }
    }

    @Test
    void onceCompletedNoFileHoldsATraceAndARebuildBringsNothingBack() throws Exception {
        String[] id = new String[1];
        Traces traces = storeSecret(id);
        try (ServerProcess server = ServerProcess.serve(folder)) {
            Client api = server.client();
            api.patch("memories/" + id[0], "{'confidence':0.5}").is(200);
            storeOthers(api);

            ErasureRoutesTest.erase(api, "{'userId':'u'}").has("{'memoriesErased':1}");
            server.kill();
        }
        assertThat(traces.found()).isEmpty();

        FileSystemUtils.deleteRecursively(folder.resolve("data/read"));
        try (ServerProcess server = ServerProcess.serve(folder)) {
            server.client().get("memories").has("{'total':302}");
            server.stop();
        }
        assertThat(traces.found()).isEmpty();
    }

    @Test
    void anErasureThatAKillInterruptsGoesOnAndADeleteIsErasedAfterTheRestoreWindow() throws Exception {
        String[] id = new String[1];
        Traces traces = storeSecret(id);
        String erasure;
        String restored;
        ProcessBuilder command = ServerProcess.command(folder);
        command.environment().put("MEMOIR_TIERING_SWEEP_EVERY", "1s");
        try (ServerProcess server = new ServerProcess(command)) {
            Client api = server.client();
            List<String> tulips = api.get("memories/search?q=tulips&limit=151").ids();
            restored = tulips.get(150);
            api.post("memories/delete-many", "{'memoryIds':['%s','%s']}", id[0], restored)
                    .is(200);
            api.post("memories/" + restored + "/restore", "").succeeded();
            erasure = api.with("Prefer", "respond-async")
                    .post(
                            "erasures",
                            "{'memoryIds':%s}",
                            JsonMapper.shared().writeValueAsString(tulips.subList(0, 150)))
                    .id();
            server.kill();
        }
        try (ServerProcess server = new ServerProcess(command)) {
            Client api = server.client();
            await().atMost(ServerProcess.PATIENCE)
                    .untilAsserted(
                            () -> api.get("erasures/" + erasure).has("{'status':'completed','memoriesErased':150}"));
        }
        assertThat(traces.found()).contains("text", "key");

        command.environment().put("MEMOIR_RESTORE_WINDOW", "1s");
        try (ServerProcess server = new ServerProcess(command)) {
            Client api = server.client();
            await().atMost(ServerProcess.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> traces.found().isEmpty());
            api.post("memories/" + id[0] + "/restore", "").notFound();
            api.get("memories/" + restored).is(200);
        }
    }
}
