package dev.memoir.server.compaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class DeduplicationTest extends HttpTest {
    private final Compactions jobs = new Compactions(api);
    private final String collection = jobs.collection("deduplicate");

    @Test
    void noPairThatDiffersIsMergedAndNineInTenDuplicatesAre() throws IOException {
        List<String[]> pairs;
        try (InputStream file = getClass().getResourceAsStream("pairs.tsv")) {
            pairs = new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split("\t"))
                    .toList();
        }
        jobs.store(
                collection,
                IntStream.range(0, 2 * pairs.size())
                        .mapToObj(
                                n -> Map.of("content", pairs.get(n / 2)[2 + n % 2], "userId", Integer.toString(n / 2)))
                        .toList());
        jobs.compact(collection);

        List<String> left = jobs.list(collection).json().findValuesAsString("userId");
        Map<String, List<String>> wrong = IntStream.range(0, pairs.size())
                .filter(n ->
                        Collections.frequency(left, Integer.toString(n)) != (pairs.get(n)[0].equals("keep") ? 2 : 1))
                .mapToObj(pairs::get)
                .collect(Collectors.groupingBy(
                        pair -> pair[0], Collectors.mapping(pair -> pair[2], Collectors.toList())));
        assertThat(pairs)
                .hasSize(200)
                .filteredOn(pair -> pair[0].equals("keep"))
                .hasSize(100);
        assertThat(wrong.getOrDefault("keep", List.of())).isEmpty();
        assertThat(wrong.getOrDefault("merge", List.of())).hasSizeLessThanOrEqualTo(10);
    }

    @Test
    void nothingMergesAcrossABoundary() {
        List<Map<String, Object>> differences = List.of(
                Map.of(),
                Map.of("agentId", newAgent()),
                Map.of("userId", "u"),
                Map.of("type", "procedural"),
                Map.of("speaker", "Ann"),
                Map.of("conversationId", "c"),
                Map.of("expiresAt", "2999-01-01"),
                Map.of("pinned", true),
                Map.of("metadata", Map.of("userId", "a")),
                Map.of("metadata", Map.of("userId", "b")),
                Map.of("type", "identity"),
                Map.of("type", "identity"),
                Map.of("type", "episodic", "occurredAt", "2025-01-01"),
                Map.of("type", "episodic", "occurredAt", "2025-01-02"));
        jobs.store(
                collection,
                differences.stream()
                        .map(difference -> {
                            Map<String, Object> memory = new HashMap<>(difference);
                            memory.put("content", "User likes tea");
                            return memory;
                        })
                        .toList());

        jobs.compact(collection).has("{'memoriesProcessed':11,'memoriesArchived':0}");
    }

    @Test
    void theNewestSurvivesWithAllTagsAndTheHighestConfidenceUntilTheirGiverGoes() {
        String template =
                "{'content':'User likes tea','collectionId':'%s','tags':['%s'],'confidence':%s,'metadata':%s}";
        api.store(template, collection, "drinks", 0.6, Client.json("{'a':'x,}','b':[1,2]}"));
        String giver = api.store(template, collection, "private", 0.9, Client.json("{'b':[1,2],'a':'x,}'}"));
        String newest = api.store(template, collection, "own", 0.5, Client.json("{'a':'x,}','b':[1,2]}"));
        Reply job = jobs.compact(collection)
                .has("{'memoriesProcessed':3,'memoriesArchived':2,'memoriesCreated':0,'progress':1.0}");

        assertThat(jobs.list(collection).ids()).containsExactly(newest);
        api.get("memories/" + newest).has("{'tags':['own','private','drinks'],'confidence':0.9}");
        assertThat(api.get("collections/" + collection + "/stats").text("/lastCompactionAt"))
                .isEqualTo(job.text("/completedAt"));

        api.delete("memories/" + giver).is(200);
        api.get("memories/" + newest).has("{'tags':['own','drinks'],'confidence':0.6}");
        jobs.undo(job.id());
        api.get("memories/" + newest).has("{'tags':['own'],'confidence':0.5}");
        jobs.list(collection).has("{'total':2}");
    }

    @Test
    void aHotDuplicateKeepsItsColdSurvivorRecallable() {
        List<String> ids = jobs.store(collection, List.of("User likes tea", "User likes tea."));
        api.patch("memories/" + ids.get(1), "{'tier':'cold'}").is(200);
        jobs.compact(collection);

        assertThat(api.recall("{'query':'tea'}").ids()).containsExactly(ids.get(1));
    }

    @Test
    void moreCopiesThanAWindowHoldsAndLargeMemoriesMergeToo() {
        jobs.store(collection, Collections.nCopies(620, "Ping"));
        jobs.store(collection, Collections.nCopies(18, "A long report. ".repeat(280)));
        jobs.store(collection, List.of("Something else"));

        jobs.compact(collection).has("{'memoriesProcessed':639,'memoriesArchived':636}");
        jobs.list(collection).has("{'total':3}");
    }

    @Test
    void aJobStartsEachTimeThatEnoughMemoriesHaveArrived() {
        String path = "collections/" + collection;
        api.patch(path, "{'compactionEnabled':true,'compactionConfig':{'strategy':'deduplicate','threshold':3}}")
                .is(200);
        for (int round = 1; round <= 2; round++) {
            jobs.store(collection, Collections.nCopies(3, "User likes tea"));
            await().atMost(ServerProcess.PATIENCE)
                    .untilAsserted(() -> jobs.list(collection).has("{'total':1}"));
            assertThat(api.get(path + "/compaction-jobs").ids()).hasSize(round);
        }
    }

    @Test
    void jobsAreTheirTenantsAndNeedAKeyThatSpansAgents() {
        String job = jobs.compact(collection).has("{'memoriesProcessed':0}").id();
        String compact = "collections/" + collection + "/compact";
        Client stranger = ROOT.newTenant();
        Client bound = api.newKey("{'scope':'write','agentId':'%s'}", newAgent());

        stranger.get("compaction-jobs/" + job).notFound();
        stranger.post("compaction-jobs/" + job + "/undo", "").notFound();
        stranger.post(compact, "").notFound();
        stranger.post(compact + "?dryRun=true", "").notFound();
        api.get("compaction-jobs/" + collection).notFound();
        api.post("compaction-jobs/" + collection + "/undo", "").notFound();
        bound.post(compact, "").forbidden();
        bound.post(compact + "?dryRun=true", "").forbidden();
        api.newKey("{'scope':'read'}").post(compact, "").forbidden();
        api.post(compact + "?strategy=squeeze", "").invalid("strategy");
    }
}
