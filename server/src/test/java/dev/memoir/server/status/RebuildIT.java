package dev.memoir.server.status;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.port.ReadStores;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.ViewStore;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.Rebuilds;
import dev.memoir.server.testing.Reply;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RebuildIT {
    private static final Map<String, String> AS_BEFORE = Map.of();

    @AutoClose
    private final CountingProvider provider = new CountingProvider();

    @AutoClose
    private final OwnServer server = new OwnServer();

    private Client root = server.start(provider.settings(64));
    private final List<String> ids = IntStream.range(0, 3)
            .mapToObj(n -> root.store("{'content':'Shelf %d holds cables'}", n))
            .toList();

    RebuildIT() throws IOException, InterruptedException {}

    @Test
    void aRebuildEmbedsNothingAgainAndTheOldGenerationGoes() {
        root.patch("memories/" + ids.get(0), "{'content':'Shelf 0 holds fuses'}")
                .succeeded();
        provider.embedded.clear();

        new Rebuilds(root).run();

        assertThat(provider.embedded).isEmpty();
        assertAllRecalled();
        server.awaitOnlyGeneration("2");
    }

    @Test
    void aRebuildOutlastsARestartWhileTheOldGenerationAnswers() throws InterruptedException {
        restartAfter(stores -> {
            try (ViewStore cache = stores.vectorCache()) {
                cache.clear();
            }
        });
        provider.refused = text -> text.startsWith("Shelf");
        new Rebuilds(root).begin();
        new Rebuilds(root).begin();

        restartAfter(stores -> {});

        assertThat(new Rebuilds(root).names()).containsExactly("views-1", "index-1", "views-2", "index-2");
        assertAllRecalled();
        provider.refused = text -> false;
        new Rebuilds(root).awaitEnd();
        assertThat(new Rebuilds(root).names()).containsExactly("views-2", "index-2");
        assertAllRecalled();
    }

    @Test
    void aRestartDoesNotWaitForTheVectorsOfAnotherTenantsImport() throws InterruptedException {
        provider.delay = Duration.ofMillis(50);
        Client importer = root.newTenant();
        importer.with("Prefer", "respond-async")
                .post("import", Client.arrayOf(5000, "{'content':'One of many'}"))
                .succeeded();

        restartAfter(stores -> {});

        assertThat(root.get("memories/search?q=cables").ids()).hasSameElementsAs(ids);
        assertThat(Client.of(root.server(), importer.key())
                        .get("/v1/admin/status")
                        .number("/pendingVectors"))
                .isPositive();
    }

    @Test
    void anotherModelGetsAGenerationOfItsOwn() throws InterruptedException {
        server.stop();
        provider.embedded.clear();

        root = server.start(provider.settings(48));

        assertThat(provider.embedded).contains("Shelf 0 holds cables", "Shelf 1 holds cables", "Shelf 2 holds cables");
        assertAllRecalled();
        server.awaitOnlyGeneration("2");
    }

    @Test
    void verifyNamesEachKindOfDamageAndARebuildMendsIt() throws InterruptedException {
        List<String> keys = ids.stream().map(id -> id + "/1").toList();
        new Rebuilds(root).assertConsistent();
        restartAfter(stores -> {
            try (ViewStore views = stores.views("1");
                    SearchIndex index = stores.index("1")) {
                Row row = views.get(keys.get(0)).orElseThrow();
                views.put(new Row(row.key(), row.fields(), row.body().replace("cables", "tables")));
                views.put(new Row("mem_forged/1", row.fields(), row.body()));
                index.attach(Map.of(
                        keys.get(1),
                        requireNonNull(index.get(keys).get(keys.get(0))).vectors()));
                views.publish();
                index.delete(Clause.has(MemoryTerms.id(ids.get(2))));
            }
        });

        Reply report = new Rebuilds(root).verify().has("{'consistent':false}");

        assertThat(report.json()
                        .get("differences")
                        .valueStream()
                        .map(each -> Stream.of("store", "kind", "key")
                                        .map(field -> each.get(field).asString())
                                        .collect(Collectors.joining(" "))
                                + each.get("parts")))
                .containsExactlyInAnyOrder(
                        "views-1 different " + keys.get(0) + "[\"body\"]",
                        "views-1 unexpected mem_forged/1[]",
                        "index-1 different " + keys.get(1) + "[\"vectors\"]",
                        "index-1 missing " + keys.get(2) + "[]");
        assertThat(report.body()).doesNotContain("Shelf");
        new Rebuilds(root).run();
        new Rebuilds(root).assertConsistent();
        assertThat(root.get("memories").each("content")).hasSize(3).allMatch(content -> content.endsWith("cables"));
        assertAllRecalled();
        server.awaitOnlyGeneration("2");
    }

    private void restartAfter(Consumer<ReadStores> tampering) throws InterruptedException {
        server.stop();
        server.inReadStores(tampering);
        root = server.start(AS_BEFORE);
    }

    /** With a threshold, only memories that have their vectors are found. */
    private void assertAllRecalled() {
        assertThat(root.recall("{'query':'holds cables','threshold':0.3}").ids())
                .containsExactlyInAnyOrderElementsOf(ids);
    }
}
