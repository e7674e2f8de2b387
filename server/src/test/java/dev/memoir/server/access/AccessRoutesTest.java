package dev.memoir.server.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccessRoutesTest extends HttpTest {

    @Test
    void onlyHealthIsOpenWithoutAKey() {
        api.anonymous().get("/actuator/health").has("{'status':'UP'}");
        for (Client stranger : List.of(
                api.anonymous(),
                api.with("Authorization", "Bearer mk_wrong"),
                api.with("Authorization", "Basic YTpi"))) {
            for (String path : List.of("memories", "/v1/admin/status", "/actuator", "/nowhere")) {
                assertThat(stranger.get(path).refused(401, "UNAUTHORIZED").header("WWW-Authenticate"))
                        .isEqualTo("Bearer");
            }
        }
    }

    @Test
    void aPathThatStartsAsHealthReachesNothingElse() {
        api.anonymous().get("/actuator/health/../../v1/memory/memories").is(401);
        api.anonymous().get("/actuator/health/%2E%2E/%2E%2E/v1/admin/status").is(401);
    }

    @Test
    void onlyTheRootKeyCreatesTenants() {
        assertThat(ROOT.post("/v1/admin/tenants", "{'name':'Acme'}")
                        .is(201)
                        .has("{'name':'Acme'}")
                        .id())
                .startsWith("tenant_");
        ROOT.post("/v1/admin/tenants", "{}").invalid("name");
        api.post("/v1/admin/tenants", "{'name':'Mine'}").forbidden();
    }

    @Test
    void tenantsNeverMeet() {
        List<String> paths = List.of(
                "agents/" + newAgent(),
                "collections/" + newCollection(),
                "memories/" + api.store("{'content':'Vault combination'}"));
        Client other = ROOT.newTenant();

        for (String path : paths) {
            other.get(path).notFound();
            other.patch(path, "{'metadata':{}}").notFound();
            other.delete(path).notFound();
        }
        for (String list : List.of("agents", "collections", "memories", "memories/search?q=vault")) {
            other.get(list).has("{'total':0}");
        }
        other.recall("{'query':'Vault combination'}").has("{'total':0}");
        other.delete("/v1/admin/keys/" + api.get("/v1/admin/keys").ids().get(0)).notFound();
    }

    @Test
    void aKeyIsShownOnceAndStopsWorkingWhenRevoked() {
        Reply issued = api.post("/v1/admin/keys", "{'scope':'READ','name':'Reports'}")
                .is(201)
                .has("{'scope':'read','name':'Reports','agentId':null}");
        Client holder = Client.of(api.server(), issued.text("/apiKey"));
        holder.get("memories").is(200);
        Reply listed = api.get("/v1/admin/keys").has("{'total':2}");
        assertThat(listed.ids()).startsWith(issued.id());
        assertThat(listed.body()).doesNotContain(issued.text("/apiKey"));

        api.delete(issued.header("Location")).has("{'success':true}");

        holder.get("memories").refused(401, "UNAUTHORIZED");
        api.get("/v1/admin/keys").has("{'total':1}");
    }

    @Test
    void eachScopeAddsToTheOneBefore() {
        Client reader = api.newKey("{'scope':'read'}");
        Client writer = api.newKey("{'scope':'write'}");
        String memory = "memories/" + writer.store("{'content':'Shared'}");

        reader.recall("{'query':'Shared'}").has("{'total':1}");
        reader.post("memories", "{'content':'No'}").forbidden();
        reader.patch(memory, "{'pinned':true}").forbidden();
        reader.post("agents", "{'name':'No'}").forbidden();
        writer.post("/v1/admin/keys", "{'scope':'read'}").forbidden();
        writer.get("/v1/admin/keys").forbidden();
        writer.get("/v1/admin/status").forbidden();
    }

    @Test
    void aBoundKeySeesItsOwnAgentAlone() {
        String own = newAgent();
        String other = newAgent();
        String foreign = api.store("{'content':'A secret plan','agentId':'%s'}", other);
        Client bound = api.newKey("{'scope':'write','agentId':'%s'}", own);

        Reply stored = bound.post("memories", "{'content':'My own plan'}");

        assertThat(stored.text("/agentId")).isEqualTo(own);
        assertThat(bound.recall("{'query':'plan'}").ids()).containsExactly(stored.id());
        assertThat(bound.get("agents").ids()).containsExactly(own);
        bound.get("memories/" + foreign).notFound();
        bound.post("memories/delete-many", "{'memoryIds':['%s']}", foreign).has("{'deletedCount':0}");
        bound.get("memories?agentId=" + other).forbidden();
        bound.get("agents/" + other).forbidden();
        bound.post("memories", "{'content':'x','agentId':'%s'}", other).forbidden();

        api.delete("agents/" + own).is(200);
        bound.get("memories").refused(401, "UNAUTHORIZED");
    }

    @Test
    void badKeysAreNotIssued() {
        api.post("/v1/admin/keys", "{}").invalid("scope");
        api.post("/v1/admin/keys", "{'scope':'root'}").invalid("scope");
        api.post("/v1/admin/keys", "{'scope':'read','agentId':'nobody'}").notFound();
    }

    @Test
    void aRepeatedRequestForAKeyIssuesNoSecondOne() {
        Client retrying = api.with("Idempotency-Key", "once");
        String first = retrying.post("/v1/admin/keys", "{'scope':'read'}").id();

        retrying.post("/v1/admin/keys", "{'scope':'read'}")
                .refused(409, "CONFLICT")
                .saying(first);
        api.get("/v1/admin/keys").has("{'total':2}");
    }

    @Test
    void statusShowsTheProjectionsAtTheHeadOfTheLog() {
        long before = api.get("/v1/admin/status").number("/logPosition");
        api.store("{'content':'One more event'}");

        Reply status = api.get("/v1/admin/status").has("{'pendingVectors':0}");

        assertThat(status.number("/logPosition")).isGreaterThan(before);
        assertThat(status.json().get("projections").values()).isNotEmpty().allSatisfy(projection -> {
            assertThat(projection.propertyNames()).contains("name", "lag", "rebuilding");
            assertThat(projection.get("position").longValue()).isGreaterThan(before);
        });
    }
}
