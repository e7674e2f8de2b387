package dev.memoir.server.tiering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

class TieringIT {
    @TempDir
    private Path folder;

    @Test
    void memoriesCoolAndExpireAcrossAKillAndARebuild() throws IOException {
        String idle;
        String slow;
        String brief;
        try (ServerProcess server = serve("1h", "2h")) {
            Client api = server.client();
            String archive = api.post("collections", "{'name':'Slow','tieringConfig':{'coldAfter':'never'}}")
                    .id();
            String agent = api.post("agents", "{'name':'Helper'}").id();
            idle = api.store("{'content':'The old office was in Porto'}");
            slow = api.store(
                    "{'content':'The lease ran for years','agentId':'%s','collectionId':'%s'}", agent, archive);
            brief = api.store(
                    "{'content':'Back in five minutes','expiresAt':'%s'}",
                    Instant.now().plusSeconds(2));
            api.store("{'content':'Always kept at hand','pinned':true}");
            api.store("{'content':'I am a helpful clerk','type':'identity'}");
            api.get("memories/" + idle);
            await().atMost(ServerProcess.PATIENCE)
                    .until(() -> api.get("memories/search?q=Porto").number("/memories/0/accessCount") == 1);
            server.kill();
        }

        JsonNode before;
        long position;
        try (ServerProcess server = serve("1s", "4s")) {
            Client api = server.client();
            await().atMost(ServerProcess.PATIENCE).untilAsserted(() -> {
                assertThat(api.get("memories?tier=cold").ids()).containsExactly(idle);
                assertThat(api.get("memories?tier=warm").ids()).containsExactly(slow);
            });
            api.get("memories?tier=hot").has("{'total':2}");
            api.get("memories/" + brief).notFound();
            before = api.get("memories").json();
            position = api.get("/v1/admin/status").number("/logPosition");
            server.kill();
        }

        FileSystemUtils.deleteRecursively(folder.resolve("data/read"));
        try (ServerProcess server = serve("1s", "4s")) {
            Client api = server.client();
            assertThat(api.get("memories").json()).isEqualTo(before);
            assertThat(api.get("memories/search?q=Porto&tiers=cold").ids()).containsExactly(idle);
            assertThat(api.get("/v1/admin/status").number("/logPosition")).isEqualTo(position);
        }
    }

    @Test
    void aBadSettingStopsTheStartAndIsNamed() throws IOException {
        try (ServerProcess server = serve("a week", "")) {
            assertThat(server.exitCode()).isOne();
            assertThat(server.output()).contains("MEMOIR_TIERING_WARM_AFTER").doesNotContain("\tat ");
        }
    }

    private ServerProcess serve(String warmAfter, String coldAfter) throws IOException {
        ProcessBuilder command = ServerProcess.command(folder);
        command.environment()
                .putAll(Map.of(
                        "MEMOIR_TIERING_WARM_AFTER",
                        warmAfter,
                        "MEMOIR_TIERING_COLD_AFTER",
                        coldAfter,
                        "MEMOIR_TIERING_SWEEP_EVERY",
                        "1s"));
        return new ServerProcess(command);
    }
}
