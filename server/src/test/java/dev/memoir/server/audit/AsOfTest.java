package dev.memoir.server.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class AsOfTest extends HttpTest {
    @Test
    void everyReadHandsOverFromOneVersionToTheNextAtTheSameMicrosecond() {
        String id = api.store("{'content':'User lives in Berlin'}");
        Instant moved = Instant.parse(api.patch("memories/" + id, "{'content':'User lives in Madrid'}")
                .text("/updatedAt"));
        api.delete("memories/" + id).succeeded();

        Map.of(moved.minusNanos(1), "User lives in Berlin", moved, "User lives in Madrid")
                .forEach((time, content) -> {
                    assertThat(api.get("memories/" + id + "?asOf=" + time).text("/content"))
                            .isEqualTo(content);
                    assertThat(api.get("memories?asOf=" + time).each("content")).containsExactly(content);
                    assertThat(api.get("memories/search?q=lives&asOf=" + time).each("content"))
                            .containsExactly(content);
                    assertThat(api.recall("{'query':'Where is home?','asOf':'%s'}", time)
                                    .each("content"))
                            .containsExactly(content);
                });
        api.get("memories/" + id + "?asOf=2001-01-01").notFound();
        api.get("memories/" + id + "?asOf=9999-12-31").notFound();
        api.get("memories?asOf=last+week").invalid("asOf");
    }

    @Test
    void thePastKnowsArchivedFromTheRestButNotHotFromCold() {
        String id = api.store("{'content':'Owns a kayak'}");
        String cold = api.patch("memories/" + id, "{'tier':'cold'}").text("/updatedAt");
        String archived = api.patch("memories/" + id, "{'tier':'archived'}").text("/updatedAt");

        assertThat(api.recall("{'query':'boat','asOf':'%s'}", cold)
                        .has("{'coldSkipped':0}")
                        .ids())
                .containsExactly(id);
        assertThat(api.get("memories?tiers=hot&asOf=" + cold).ids()).containsExactly(id);
        assertThat(api.get("memories?tiers=archived&asOf=" + cold).ids()).isEmpty();
        assertThat(api.recall("{'query':'boat','asOf':'%s'}", archived).ids()).isEmpty();
        assertThat(api.get("memories?tiers=archived&asOf=" + archived).ids()).containsExactly(id);
    }

    @Test
    void aMemoryHoldsUntilItExpires() {
        String id = api.store("{'content':'Door code','expiresAt':'2200-01-01'}");

        assertThat(api.get("memories?asOf=2199-12-31T23:59:59.999999Z").ids()).containsExactly(id);
        assertThat(api.get("memories?asOf=2200-01-01").ids()).isEmpty();
    }

    @Test
    void anAgentsIdMeansWhoeverHadItThen() {
        api.put("/agents/bot/memory/mood", "{'value':'old'}").succeeded();
        Reply old = api.post("memories", "{'content':'Of the first','agentId':'bot'}");
        String then = "asOf=" + old.text("/updatedAt");
        api.delete("agents/bot").succeeded();
        api.put("/agents/bot/memory/mood", "{'value':'new'}").succeeded();
        Client bound = api.newKey("{'scope':'read','agentId':'bot'}");

        assertThat(api.get("memories?agentId=bot&" + then).ids()).containsExactly(old.id());
        api.get("/agents/bot/memory/mood?" + then).has("{'value':'old'}");
        api.get("/agents/bot/memory?" + then).has("{'entries':{'mood':'old'}}");
        api.get("/api/memory?" + then).has("{'memory':{'mood':'old'}}");
        assertThat(bound.get("memories?" + then).ids()).isEmpty();
        bound.get("/agents/bot/memory/mood?" + then).is(404);
    }

    @Test
    void yesterdayCountsFromTheMomentThatIsAskedAbout() {
        String before = api.store("{'content':'Had soup for lunch','occurredAt':'2100-03-01T12:00:00Z'}");
        String after = api.store("{'content':'Had soup for lunch','occurredAt':'2100-06-01T12:00:00Z'}");
        String question = "{'query':'What was lunch yesterday?','asOf':'%s'}";

        assertThat(api.recall(question, "2100-03-02T09:00:00Z").ids()).containsExactly(before);
        assertThat(api.recall(question, "2100-06-02T09:00:00Z").ids()).containsExactly(after);
    }

    @Test
    void aReadOfThePastIsNoAccess() {
        Reply past = api.post("memories", "{'content':'Read in the past'}");
        String present = api.store("{'content':'Read in the present'}");

        api.get("memories/" + past.id() + "?asOf=" + past.text("/updatedAt")).succeeded();
        assertThat(api.recall("{'query':'past','asOf':'%s'}", past.text("/updatedAt"))
                        .ids())
                .hasSize(1);
        api.get("memories/" + present).succeeded();

        await().atMost(Duration.ofMinutes(1)).until(() -> api.get("memories").number("/items/0/accessCount") == 1);
        assertThat(api.get("memories").number("/items/1/accessCount")).isZero();
    }
}
