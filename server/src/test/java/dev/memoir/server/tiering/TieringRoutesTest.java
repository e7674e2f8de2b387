package dev.memoir.server.tiering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.time.Duration;
import java.time.Instant;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class TieringRoutesTest extends HttpTest {
    private final ConditionFactory soon = await().atMost(Duration.ofSeconds(60));

    @Test
    void getsAndRecallHitsAreCountedAndChangeNoVersion() {
        Reply stored = api.post("memories", "{'content':'The spare key is under the mat'}");
        api.get("memories/search?q=key");
        api.get("memories/" + stored.id());
        api.recall("{'query':'spare key'}");

        soon.until(() -> api.get("memories").number("/items/0/accessCount") == 2);
        Reply listed = api.get("memories");
        assertThat(Instant.parse(listed.text("/items/0/lastAccessedAt")))
                .isAfter(Instant.parse(stored.text("/createdAt")));
        assertThat(listed.text("/items/0/updatedAt")).isEqualTo(stored.text("/updatedAt"));
        api.with("If-Match", stored.header("ETag"))
                .patch("memories/" + stored.id(), "{'confidence':0.5}")
                .has("{'accessCount':2,'version':2}");
    }

    @Test
    void aColdMemoryIsCountedAsSkippedAndWarmsUpWhenItIsAskedFor() {
        String id = api.store("{'content':'The old office was in Porto'}");
        api.patch("memories/" + id, "{'tier':'cold'}").has("{'tier':'cold'}");
        api.recall("{'query':'old office'}").has("{'memories':[],'coldSkipped':1}");

        assertThat(api.recall("{'query':'old office','tiers':['cold']}").ids()).containsExactly(id);
        soon.untilAsserted(() -> api.recall("{'query':'old office'}").has("{'total':1,'coldSkipped':0}"));
        api.get("memories/" + id).has("{'tier':'hot','version':2}");

        api.patch("memories/" + id, "{'tier':'cold'}").has("{'tier':'cold','version':3}");
        api.patch("memories/" + id, "{'tags':['moved']}").has("{'tier':'hot'}");
    }

    @Test
    void aPeekIsNoAccessAndLeavesAColdMemoryCold() {
        String peeked = api.store("{'content':'The old office was in Porto'}");
        String read = api.store("{'content':'The new office is in Braga'}");
        api.patch("memories/" + peeked, "{'tier':'cold'}");

        api.get("memories/" + peeked + "?peek=true").has("{'tier':'cold'}");
        api.get("memories/" + read + "?peek=false");

        soon.until(() -> api.get("memories?tier=hot").number("/items/0/accessCount") == 1);
        api.get("memories/" + peeked + "?peek=true").has("{'tier':'cold','accessCount':0}");
        ROOT.newTenant().get("memories/" + peeked + "?peek=true").notFound();
    }

    @Test
    void aSupersededMemoryStaysArchivedWhenItIsReadOrEdited() {
        String old = api.store("{'content':'User lives in Berlin'}");
        Reply current = api.post("memories", "{'content':'User lives in Madrid','supersedes':'%s'}", old);

        assertThat(current.text("/supersedes")).isEqualTo(old);
        api.get("memories/" + old).has("{'tier':'archived'}");
        soon.until(() -> api.get("memories?tier=archived").number("/items/0/accessCount") == 1);
        api.patch("memories/" + old, "{'tags':['past']}").has("{'tier':'archived'}");
        assertThat(api.recall("{'query':'Where does the user live?'}").ids()).containsExactly(current.id());
    }

    @Test
    void onlyOnesOwnMemoryCanBeSuperseded() {
        String theirs = ROOT.newTenant().store("{'content':'Theirs'}");

        api.post("memories", "{'content':'Mine','supersedes':'%s'}", theirs).notFound();
        api.get("memories").has("{'total':0}");
    }

    @Test
    void anExpiredMemoryIsInNoReadLongBeforeASweep() {
        String collection = newCollection();
        String id = api.store(
                "{'content':'The gate code is 4417','collectionId':'%s','expiresAt':'2999-01-01'}", collection);
        api.get("memories").has("{'total':1}");
        api.patch("memories/" + id, "{'expiresAt':'%s'}", Instant.now()).is(200);

        api.get("memories/" + id).notFound();
        api.patch("memories/" + id, "{'expiresAt':null}").notFound();
        api.get("memories").has("{'total':0}");
        api.get("memories/search?q=gate").has("{'total':0}");
        api.recall("{'query':'gate code'}").has("{'total':0}");
        api.get("collections/" + collection).has("{'memoryCount':0}");
    }

    @Test
    void aCollectionHasItsOwnIdleTimes() {
        String path = "collections/"
                + api.post("collections", "{'name':'Logs','tieringConfig':{'warmAfter':'1d','coldAfter':'never'}}")
                        .id();

        api.get(path).has("{'tieringConfig':{'warmAfter':'1d','coldAfter':'never'}}");
        api.patch(path, "{'tieringConfig':{'warmAfter':'soon'}}").invalid("tieringConfig.warmAfter");
        api.patch(path, "{'tieringConfig':{'warmAfter':'0s'}}").invalid("tieringConfig.warmAfter");
        api.patch(path, "{'tieringConfig':{'warmAfter':'2d','coldAfter':'1d'}}").invalid("tieringConfig.coldAfter");
        assertThat(api.patch(path, "{'tieringConfig':null}").is(200).json().hasNonNull("tieringConfig"))
                .isFalse();
    }
}
