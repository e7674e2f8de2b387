package dev.memoir.server.compaction;

import static dev.memoir.server.compaction.Compactions.beds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.LoopbackLlm;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class LlmSummaryIT {
    private static final List<String> TEXTS = beds("leeks", "dahlias", "rhubarb");
    private static final String FAITHFUL =
            "Ilse's walled cottage garden in Devon has long raised beds of leeks, dahlias and rhubarb.";

    private static LoopbackLlm llm;
    private static ServerProcess server;

    private final Client api = server.client().newTenant();
    private final Compactions jobs = new Compactions(api);
    private final String collection = jobs.collection("summarize");
    private final CompletableFuture<String> heldBack = new CompletableFuture<>();

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        llm = new LoopbackLlm();
        ProcessBuilder command = ServerProcess.command(folder);
        command.environment()
                .putAll(Map.of("MEMOIR_LLM_URL", llm.url(), "MEMOIR_LLM_MODEL", "tiny", "MEMOIR_LLM_TIMEOUT", "15s"));
        server = new ServerProcess(command);
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
        llm.close();
    }

    @AfterEach
    void release() {
        heldBack.complete(null);
    }

    @Test
    void aFaithfulSummaryIsUsedUntilASourceGoes() {
        String agent = api.post("agents", "{'name':'Gardener','instructions':'Be brief'}")
                .id();
        List<String> sources = jobs.store(
                collection,
                TEXTS.stream()
                        .map(text -> Map.of("content", text, "agentId", agent))
                        .toList());
        llm.answers(() -> "<think>Three beds.</think>\n" + FAITHFUL);

        jobs.compact(collection).has("{'llmSummaries':1,'llmFallbacks':0}");

        assertThat(jobs.contents(collection)).containsExactly(FAITHFUL);
        JsonNode messages = llm.requests().get(0).get("messages");
        assertThat(messages.at("/0/content").asString()).contains("Be brief").doesNotContain("leeks");
        assertThat(messages.at("/1/content").asString())
                .isEqualTo(JsonMapper.shared().writeValueAsString(TEXTS));
        api.delete("memories/" + sources.get(0)).is(200);
        assertThat(jobs.contents(collection)).containsExactly(String.join("\n", TEXTS.subList(1, 3)));
    }

    @Test
    void anUnfaithfulModelGivesWayToThePlainSummary() {
        llm.answers(() -> FAITHFUL.replace("Devon", "Dorset"));
        fallsBack();
    }

    @Test
    void aSlowModelGivesWayToThePlainSummary() {
        llm.answers(heldBack::join);
        fallsBack();
    }

    @Test
    void aFailingModelIsGivenUpOn() {
        llm.answers(() -> null);
        jobs.store(
                collection,
                IntStream.range(0, 15)
                        .mapToObj(n -> Map.of("content", TEXTS.get(n % 3), "userId", "u" + n / 3))
                        .toList());

        jobs.compact(collection).has("{'memoriesCreated':5,'llmFallbacks':5}");

        assertThat(llm.requests()).hasSize(3);
        assertThat(server.output()).contains("status 500").doesNotContain("leeks");
    }

    @Test
    void whileAJobWaitsWritesGoOnAndASourceThatChangesIsLeftOut() {
        List<String> sources = jobs.store(collection, TEXTS);
        String job = startAndHold();

        api.get("compaction-jobs/" + job).has("{'status':'processing'}");
        assertThat(jobs.start(collection)).isEqualTo(job);
        api.post("compaction-jobs/" + job + "/undo", "").refused(409, "CONFLICT");
        api.patch("memories/" + sources.get(0), "{'content':'Dug over'}").is(200);
        heldBack.complete(FAITHFUL);

        jobs.ended(job).has("{'status':'completed','memoriesArchived':2}");
        assertThat(jobs.contents(collection)).containsExactly(String.join("\n", TEXTS.subList(1, 3)), "Dug over");
    }

    @Test
    void aJobWhoseCollectionIsDeletedFailsAndLeavesEveryFact() {
        jobs.store(collection, TEXTS);
        String job = startAndHold();

        api.delete("collections/" + collection).is(200);
        heldBack.complete(FAITHFUL);

        assertThat(jobs.ended(job).has("{'status':'failed'}").text("/error")).contains("deleted");
        api.get("memories").has("{'total':3}");
    }

    private String startAndHold() {
        llm.answers(heldBack::join);
        String job = jobs.start(collection);
        await().atMost(ServerProcess.PATIENCE).until(() -> !llm.requests().isEmpty());
        return job;
    }

    private void fallsBack() {
        jobs.store(collection, TEXTS);

        assertThat(jobs.compact(collection)
                        .has("{'llmSummaries':0,'llmFallbacks':1}")
                        .text("/warning"))
                .contains("LLM");
        assertThat(jobs.contents(collection)).containsExactly(String.join("\n", TEXTS));
    }
}
