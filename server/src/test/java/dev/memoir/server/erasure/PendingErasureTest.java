package dev.memoir.server.erasure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.erasure.AwaitErasureRoom;
import dev.memoir.api.value.Limits;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PendingErasureTest extends HttpTest {
    private static final String SECRET = "QZ4471";

    private String agent;
    private String memory;
    private String asOf;

    @BeforeEach
    void storeASecretAndSomethingElse() {
        agent = newAgent();
        memory = api.store(
                "{'content':'Passport %s','userId':'ines','agentId':'%s','conversationId':'c'}", SECRET, agent);
        asOf = api.patch("memories/" + memory, "{'tags':['travel']}").text("/updatedAt");
        api.store("{'content':'A passport for the tulips','userId':'other'}");
    }

    private List<Reply> reads() {
        return List.of(
                api.get("memories"),
                api.get("memories/" + memory),
                api.get("memories/" + memory + "?asOf=" + asOf),
                api.get("memories?asOf=" + asOf),
                api.get("memories/search?q=passport"),
                api.get("memories/" + memory + "/history"),
                api.get("events?limit=1000"),
                api.get("export"),
                api.recall("{'query':'passport'}"),
                api.recall("{'query':'passport','asOf':'%s'}", asOf),
                api.post("context", "{'query':'passport','userId':'ines'}"));
    }

    private void assertHiddenWhilePending(String target, Runnable furtherChecks) {
        assertThat(reads()).allSatisfy(reply -> assertThat(reply.body()).contains(SECRET));
        AtomicReference<String> receipt = new AtomicReference<>();
        whileSagaWaits("saga-erasure", () -> {
            receipt.set(api.post("erasures", target).is(202).header("Location"));

            assertThat(reads()).allSatisfy(reply -> assertThat(reply.body()).doesNotContain(SECRET));
            assertThat(api.get("memories").body()).contains("tulips");
            assertThat(api.get("events?limit=1000").body()).contains("tulips");
            assertThat(api.get("users").body()).doesNotContain("ines");
            furtherChecks.run();
            api.get(receipt.get()).has("{'status':'pending'}");
        });
        await().atMost(Duration.ofMinutes(2))
                .untilAsserted(() -> api.get(receipt.get()).has("{'status':'completed','memoriesErased':1}"));
    }

    @Test
    void memoriesAreHiddenByTheRequest() {
        assertHiddenWhilePending("{'memoryIds':['" + memory + "']}", () -> {});
    }

    @Test
    void aUsersMemoriesAndEntriesAreHiddenByTheRequest() {
        String entries = "/agents/" + agent + "/memory";
        api.put(entries + "/passport", "{'value':'%s','userId':'ines'}", SECRET).is(200);

        assertHiddenWhilePending("{'userId':'ines'}", () -> {
            api.get(entries + "/passport").is(404);
            api.get("users").has("{'total':1}");
            api.patch("memories/" + memory, "{'tags':['later']}");
            api.get("memories/" + memory).notFound();
            assertThat(api.get(entries).succeeded().body()).doesNotContain(SECRET);
        });
    }

    @Test
    void theFactsOfAMessageAreHiddenWithIt() {
        String message = api.post(
                        "messages",
                        "{'userId':'bo','messages':[{'role':'user','content':'I am allergic to walnuts.'}]}")
                .text("/memories/0/id");
        await().atMost(Duration.ofMinutes(2))
                .until(() -> api.get("memories?origin=extracted").body().contains("walnuts"));

        whileSagaWaits("saga-erasure", () -> {
            api.post("erasures", "{'memoryIds':['%s']}", message).is(202);

            assertThat(List.of(
                            api.post("context", "{'userId':'bo'}"), api.get("memories"), api.get("events?limit=1000")))
                    .allSatisfy(reply -> assertThat(reply.succeeded().body()).doesNotContain("walnuts"));
        });
    }

    @Test
    void anAgentsPastIsHiddenByTheRequest() {
        assertHiddenWhilePending("{'agentId':'" + agent + "'}", () -> {});
    }

    @Test
    void nothingIsHiddenThatTheErasureWillNotReach() {
        Client stranger = ROOT.newTenant();
        String strangers = stranger.store("{'content':'Hello','userId':'ines'}");
        Client bound = api.newKey("{'name':'Other','scope':'write','agentId':'%s'}", newAgent());

        whileSagaWaits("saga-erasure", () -> {
            bound.post("erasures", "{'userId':'ines'}").is(202);
            bound.post("erasures", "{'memoryIds':['%s']}", memory).is(202);
            api.get("memories/" + memory).is(200);

            api.post("erasures", "{'userId':'ines'}").is(202);
            stranger.get("memories/" + strangers).is(200);
        });
    }

    @Test
    @Tag("slow")
    void aTenantWithTooManyPendingIdsIsRefusedAndNoOther() {
        String ids = IntStream.range(0, Limits.IDS)
                .mapToObj(n -> "\"mem_" + n + "\"")
                .collect(Collectors.joining(","));

        whileSagaWaits("saga-erasure", () -> {
            for (int n = 0; n < AwaitErasureRoom.MAX_IDS / Limits.IDS; n++) {
                api.post("erasures", "{'memoryIds':[%s]}", ids).is(202);
            }
            assertThat(api.post("erasures", "{'userId':'ines'}").is(503).header("Retry-After"))
                    .isNotBlank();
            api.get("memories/" + memory).is(200);
            ROOT.newTenant().post("erasures", "{'userId':'ines'}").is(202);
        });
        ErasureRoutesTest.erase(api, "{'userId':'ines'}").has("{'memoriesErased':1}");
    }
}
