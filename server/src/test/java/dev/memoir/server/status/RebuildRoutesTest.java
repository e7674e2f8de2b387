package dev.memoir.server.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Rebuilds;
import dev.memoir.server.testing.Reply;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class RebuildRoutesTest extends HttpTest {
    private final Rebuilds rebuilds = new Rebuilds(ROOT);

    @Test
    void onlyTheRootKeyMayRebuildOrVerify() {
        api.post("/v1/admin/rebuild", "").forbidden();
        api.post("/v1/admin/verify", "").forbidden();
    }

    @Test
    void eachWriteShowsInTheNextReadBeforeDuringAndAfterTheSwitch() {
        List<String> before = rebuilds.names();
        assertThat(rebuilds.begin().body()).contains("\"rebuilding\":true");

        int stored = 0;
        for (int afterwards = 0; afterwards < 5; afterwards += rebuilds.underWay() ? 0 : 1) {
            Reply written = api.post("memories", "{'content':'Parcel number p%dq'}", ++stored);
            if (written.header("Memoir-Indexed") == null) {
                assertThat(api.get("memories").number("/total")).isEqualTo(stored);
                assertThat(api.recall("{'query':'Parcel number p%dq','threshold':0.99}", stored)
                                .ids())
                        .contains(written.id());
            }
            ROOT.get("/actuator/health").is(200);
        }

        assertThat(api.get("memories").number("/total")).isEqualTo(stored);
        assertThat(rebuilds.names()).hasSize(2).doesNotContainAnyElementsOf(before);
    }

    @Test
    void storesThatFollowedTheLogEqualItsReplayEvenWhileWritesGoOn() {
        Client stores = api.with("database-id-hash", "space");
        for (String store : List.of("kept", "dropped")) {
            stores.post("/api/memory/create", "{'storeName':'%s'}", store).succeeded();
            for (String record : List.of("a", "a", "b")) {
                stores.post(
                                "/api/memory/" + store + "/records",
                                "{'id':'%s','content':'Text','embedding':[1,2,3]}",
                                record)
                        .succeeded();
            }
            stores.delete("/api/memory/" + store + "/records/b").succeeded();
        }
        stores.delete("/api/memory/dropped").succeeded();
        String path = "memories/" + api.store("{'content':'Busy','metadata':{'n':0}}");

        CompletableFuture<Void> verified = CompletableFuture.runAsync(rebuilds::assertConsistent);
        for (int n = 1; !verified.isDone(); n++) {
            api.patch(path, "{'metadata':{'n':%d}}", n).succeeded();
        }

        verified.join();
    }
}
