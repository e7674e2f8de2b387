package dev.memoir.server.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.query.port.store.ViewStore;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** An upgrade to a version with another analyser, which shows as read stores of an earlier layout. */
class NewLayoutIT {

    @AutoClose
    private final CountingProvider provider = new CountingProvider();

    @AutoClose
    private final OwnServer server = new OwnServer(Optional.empty());

    NewLayoutIT() throws IOException {}

    @Test
    void theIndexIsRebuiltUnaskedAndNoReadSeesPartOfIt() throws InterruptedException, SQLException {
        Client before = server.start(provider.settings(64));
        List<String> ids = IntStream.range(0, 40)
                .mapToObj(n -> before.store("{'content':'Shelf %d holds cables'}", n))
                .toList();
        server.stop();
        server.inEmbeddedLog("UPDATE generation SET recipe = '0' || substr(recipe, instr(recipe, '/'))");
        // With no cached vectors, and none to be had, the rebuild stays unfinished for as long as the test needs.
        server.inReadStores(stores -> {
            try (ViewStore cache = stores.vectorCache()) {
                cache.clear();
            }
        });
        provider.refused = text -> text.startsWith("Shelf 39");

        Client after = server.startWithoutWaiting();

        after.get("memories/search?q=cables").is(503);
        after.recall("{'query':'cables'}").is(503);
        provider.refused = text -> false;
        assertThat(await().atMost(ServerProcess.PATIENCE)
                        .pollInterval(Duration.ofMillis(5))
                        .until(() -> after.get("memories/search?q=cables&limit=100"), reply -> reply.status() != 503)
                        .ids())
                .containsExactlyInAnyOrderElementsOf(ids);
        assertThat(after.recall("{'query':'holds cables','threshold':0.3,'limit':100}")
                        .ids())
                .containsExactlyInAnyOrderElementsOf(ids);
        server.awaitOnlyGeneration("2");
    }
}
