package dev.memoir.server.compaction;

import static org.awaitility.Awaitility.await;

import dev.memoir.api.value.Limits;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** Starts jobs and waits for them. */
record Compactions(Client api) {

    String collection(String strategy) {
        return api.post("collections", "{'name':'Notes','compactionConfig':{'strategy':'%s'}}", strategy)
                .id();
    }

    /** Each memory is a text, or a map of fields. */
    List<String> store(String collection, List<?> memories) {
        List<String> ids = new ArrayList<>();
        for (int from = 0; from < memories.size(); from += Limits.BATCH) {
            List<?> batch = memories.stream()
                    .skip(from)
                    .limit(Limits.BATCH)
                    .map(each -> each instanceof String text ? Map.of("content", text) : each)
                    .toList();
            ids.addAll(api.post(
                            "memories/batch",
                            JsonMapper.shared()
                                    .writeValueAsBytes(Map.of("collectionId", collection, "memories", batch)))
                    .ids());
        }
        return ids;
    }

    String start(String collection) {
        return api.post("collections/" + collection + "/compact", "").is(202).text("/jobId");
    }

    Reply ended(String job) {
        return await().atMost(ServerProcess.PATIENCE)
                .until(
                        () -> api.get("compaction-jobs/" + job).succeeded(),
                        reply -> reply.json().hasNonNull("completedAt"));
    }

    Reply compact(String collection) {
        return ended(start(collection)).has("{'status':'completed'}");
    }

    void undo(String job) {
        api.post("compaction-jobs/" + job + "/undo", "").is(202);
        await().atMost(ServerProcess.PATIENCE)
                .until(() -> api.get("compaction-jobs/" + job).json().hasNonNull("undoneAt"));
    }

    Reply list(String collection) {
        return api.get("memories?limit=1000&collectionId=" + collection).succeeded();
    }

    List<String> contents(String collection) {
        return list(collection).json().get("items").findValuesAsString("content");
    }

    static List<String> beds(String... plants) {
        return Stream.of(plants)
                .map(plant -> "The walled garden behind Ilse's cottage in Devon has a long raised bed of " + plant)
                .toList();
    }
}
