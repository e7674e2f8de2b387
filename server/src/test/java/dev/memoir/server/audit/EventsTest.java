package dev.memoir.server.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class EventsTest extends HttpTest {
    @Test
    void pagesGiveEachOfTheTenantsEventsOnce() {
        ROOT.newTenant().store("{'content':'Elsewhere'}");
        List<String> stored = api.post("memories/batch", "{'memories':%s}", Client.arrayOf(60, "{'content':'Note'}"))
                .ids();

        List<String> seen = new ArrayList<>();
        Reply page = api.get("events?types=memory.stored&limit=26");
        for (;
                !page.ids().isEmpty();
                page = api.get("events?types=memory.stored&limit=26&after=" + page.number("/next"))) {
            seen.addAll(page.ids());
        }

        assertThat(seen).isEqualTo(stored);
        page.has("{'hasMore':false}");
        assertThat(api.get("events").each("type"))
                .startsWith("tenant.created", "key.issued", "memory.stored")
                .hasSize(62);
    }

    @Test
    void aKeySeesOnlyWhatItMayRead() {
        String agent = newAgent();
        Client reader = api.newKey("{'scope':'read'}");
        Client bound = api.newKey("{'scope':'read','agentId':'%s'}", agent);
        api.delete("memories/" + api.store("{'content':'Its own','agentId':'%s'}", agent))
                .succeeded();
        api.store("{'content':'Shared'}");

        assertThat(reader.get("events").each("type"))
                .containsExactly("agent.created", "memory.stored", "memory.deleted", "memory.stored");
        assertThat(bound.get("events").each("type"))
                .containsExactly("agent.created", "memory.stored", "memory.deleted");
        assertThat(api.get("events?agentId=" + agent).each("type"))
                .containsExactly("agent.created", "key.issued", "memory.stored", "memory.deleted");
        assertThat(api.get("events?agentId=nobody").ids()).isEmpty();
        bound.get("events?agentId=other").forbidden();
    }

    @Test
    void anErasedEventShowsThatItHappenedAndNoText() {
        Client stores = api.with("database-id-hash", "space");
        stores.post("/api/memory/create", "{'storeName':'shelf'}").succeeded();
        stores.post("/api/memory/shelf/records", "{'id':'passport','content':'QZ4471','embedding':[1,2]}")
                .succeeded();
        api.get("events?types=record.put").at("/items/0").has("{'id':'passport','erased':false}");

        stores.delete("/api/memory/shelf/records/passport").succeeded();

        api.get("events?types=record.put").at("/items/0").has("{'erased':true}");
        assertThat(api.get("events").body()).contains("record.deleted").doesNotContain("QZ4471", "passport");
    }

    @Test
    void aPageOfLargeEventsEndsEarlyAndSaysSo() {
        Client hasty = api.with("Prefer", "respond-async");
        for (int n = 0; n < 30; n++) {
            hasty.put("/agents/bot/memory/key" + n, "{'value':'%s'}", "x".repeat(200_000))
                    .succeeded();
        }
        api.put("/agents/bot/memory/last", "{'value':1}").succeeded();

        Reply first = api.get("events?types=entry.written").has("{'hasMore':true}");

        assertThat(api.get("events?types=entry.written&after=" + first.number("/next"))
                        .ids())
                .hasSize(31 - first.ids().size());
    }

    @Test
    void badParametersAreNamed() {
        api.get("events?after=yesterday").invalid("after");
        api.get("events?after=999999999999999").invalid("after");
        api.get("events?limit=0").invalid("limit");
        api.get("events?types=memory.store").invalid("types").saying("memory.stored");
        api.with("Accept", "text/event-stream")
                .with("Last-Event-ID", "x")
                .get("events")
                .invalid("Last-Event-ID");
    }
}
