package dev.memoir.server.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class RestoreTest extends HttpTest {
    @Test
    void aDeletedMemoryComesBackAsANewVersionAndStaysAbsentInBetween() {
        String id = api.store("{'content':'Lives in Madrid','tags':['home']}");
        String path = "memories/" + id;
        api.delete(path).succeeded();

        api.post(path + "/restore", "").is(200).has("{'content':'Lives in Madrid','tags':['home'],'version':3}");

        assertThat(api.recall("{'query':'Where is home?'}").ids()).containsExactly(id);
        Reply history = api.get(path + "/history");
        assertThat(history.text("/items/2/type")).isEqualTo("memory.restored");
        api.get(path + "?asOf=" + history.text("/items/1/at")).notFound();
        api.patch(path, "{'pinned':true}").has("{'version':4}");
    }

    @Test
    void aMemoryThatIsThereCannotBeRestoredButARetryGetsTheFirstAnswer() {
        String path = "memories/" + api.store("{'content':'Here'}");
        api.post(path + "/restore", "").refused(409, "CONFLICT");
        api.delete(path).succeeded();

        Client retrying = api.with("Idempotency-Key", "once");
        assertThat(retrying.post(path + "/restore", "").is(200).body())
                .isEqualTo(retrying.post(path + "/restore", "").body());
    }

    @Test
    void oneThatWentWithItsCollectionComesBackInNone() {
        String collection = newCollection();
        String id = api.store("{'content':'Filed','collectionId':'%s'}", collection);
        api.delete("collections/" + collection + "?deleteMemories=true").succeeded();

        api.post("memories/" + id + "/restore", "").has("{'collectionId':null}");

        assertThat(api.get("memories").ids()).containsExactly(id);
    }

    @Test
    void oneThatExpiredComesBackWithoutItsExpiry() {
        String id =
                api.store("{'content':'Brief','expiresAt':'%s'}", Instant.now().plusSeconds(2));
        await().until(() -> api.get("memories").ids().isEmpty());

        api.post("memories/" + id + "/restore", "").has("{'expiresAt':null}");

        assertThat(api.get("memories").ids()).containsExactly(id);
    }

    @Test
    void itNeedsItsAgentAndAKeyThatMayWriteIt() {
        String agent = newAgent();
        String path = "memories/" + api.store("{'content':'Owned','agentId':'%s'}", agent);
        api.delete(path).succeeded();

        api.newKey("{'scope':'read'}").post(path + "/restore", "").forbidden();
        api.newKey("{'scope':'write','agentId':'%s'}", newAgent())
                .post(path + "/restore", "")
                .notFound();
        ROOT.newTenant().post(path + "/restore", "").notFound();
        api.delete("agents/" + agent).succeeded();
        api.post(path + "/restore", "").refused(409, "CONFLICT").saying("agent");
    }
}
