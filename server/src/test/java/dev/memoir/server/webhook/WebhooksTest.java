package dev.memoir.server.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.Receiver;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class WebhooksTest extends HttpTest {

    private static final String WEBHOOKS = "/v1/admin/webhooks";

    @AutoClose
    private final Receiver receiver = new Receiver();

    WebhooksTest() throws IOException {}

    @Test
    void eachLaterEventOfTheTenantArrivesSignedInOrderAndWithNoUsersText() throws Exception {
        api.store("{'content':'earlier'}");
        Reply created = api.post(WEBHOOKS, "{'url':'%s','name':'quokka'}", receiver.url())
                .is(201);
        ROOT.newTenant().store("{'content':'of another tenant'}");
        api.post("agents", "{'id':'quokka','name':'quokka'}").is(201);
        String memory = api.store("{'content':'quokka','agentId':'quokka','userId':'quokka','tags':['quokka']}");
        api.put("/agents/quokka/memory/quokka", "{'value':'quokka'}").succeeded();
        api.delete("memories/" + memory).succeeded();

        await().atMost(ServerProcess.PATIENCE).until(() -> receiver.requests().size() >= 5);
        List<Receiver.Request> requests = receiver.requests();
        assertThat(requests)
                .extracting(request -> request.json().get("type").asString())
                .containsExactly(
                        "webhook.created", "agent.created", "memory.stored", "entry.written", "memory.deleted");
        for (Receiver.Request request : requests) {
            request.verify(created.text("/secret"));
            assertThat(request.toString()).doesNotContain("quokka");
        }
        String otherSecret =
                api.post(WEBHOOKS, "{'url':'%s','paused':true}", receiver.url()).text("/secret");
        assertThatThrownBy(() -> requests.get(0).verify(otherSecret)).hasMessageContaining("signature");
        JsonNode stored = requests.get(2).json().get("data");
        assertThat(stored.get("id").asString()).isEqualTo(memory);
        assertThat(api.get("events?limit=1&after=" + (stored.get("position").asLong() - 1))
                        .text("/items/0/data/content"))
                .isEqualTo("quokka");
        assertThat(api.get(WEBHOOKS).body()
                        + api.get("events").body()
                        + api.get("export").body())
                .doesNotContain(created.text("/secret"));
    }

    @Test
    void aFailingReceiverShowsAndThenGetsEverythingInOrder() {
        String webhook = receiver.answering(500).subscribe(api);
        List<String> ids = store(3);

        Reply failing = awaitState(
                        webhook, state -> state.at("/failure/attempts").asInt(0) >= 2)
                .has("{'status':'failing'}");
        assertThat(failing.text("/failure/reason")).contains("500");
        assertThat(receiver.requests())
                .extracting(request -> request.header("webhook-id"))
                .containsOnly(failing.id() + "_" + failing.number("/failure/position"));

        receiver.answering(204).awaitAccepted(ids);
        awaitState(webhook, state -> state.hasNonNull("lastDeliveredAt")).has("{'status':'active','failure':null}");
    }

    @Test
    void receiversThatNeverAnswerHoldUpNoOtherWebhookAndNoExtraction() throws IOException {
        try (Receiver silent = new Receiver().answering(Receiver.SILENT)) {
            List<String> stuck =
                    Stream.generate(() -> silent.subscribe(api)).limit(9).toList();
            receiver.subscribe(api);
            api.post(WEBHOOKS, "{'url':'%s'}", receiver.url())
                    .refused(409, "CONFLICT")
                    .saying("10 webhooks");
            List<String> ids = store(2);
            await().atMost(ServerProcess.PATIENCE).until(() -> silent.requests().size() == 9);

            receiver.awaitAccepted(ids);
            assertThat(new Chats(api, "ada").say("I keep bees.")).isNotNull();
            assertThat(silent.requests())
                    .extracting(request -> request.json().at("/data/id").asString())
                    .containsOnly(ids.get(0));
            stuck.forEach(webhook -> api.delete(webhook).succeeded());
        }
    }

    @Test
    void aPausedWebhookKeepsItsPlaceAndADeletedOneSendsNoMore() throws IOException {
        String webhook = receiver.subscribe(api);
        api.patch(webhook, "{'paused':true}").has("{'status':'paused','version':2}");
        try (Receiver witness = new Receiver()) {
            String second = witness.subscribe(api);
            List<String> ids = new ArrayList<>(store(2));
            witness.awaitAccepted(ids);
            assertThat(receiver.requests()).isEmpty();

            api.with("If-Match", "\"1\"").patch(webhook, "{'paused':false}").is(412);
            api.patch(webhook, "{'paused':false}").has("{'status':'active'}");
            api.delete(second).succeeded();
            ids.addAll(store(1));
            receiver.awaitAccepted(ids);
            assertThat(witness.accepted()).hasSize(2);
            api.get(second).notFound();
        }
    }

    @Test
    void aReceiverThatIsGoneIsLeftAloneUntilARetryWhichMaySkipOrRepeat() {
        String webhook = receiver.answering(410).subscribe(api);
        List<String> ids = store(2);
        Reply gone = awaitState(webhook, state -> state.hasNonNull("failure"));
        assertThat(gone.json().at("/failure/nextAttemptAt").isNull()).isTrue();

        receiver.answering(204);
        api.post(webhook + "/retry?after=" + gone.number("/failure/position"), "")
                .has("{'status':'active'}");
        receiver.awaitAccepted(ids.subList(1, 2));
        api.post(webhook + "/retry?after=-1", "").succeeded();
        receiver.awaitAccepted(List.of(ids.get(1), ids.get(0), ids.get(1)));
        api.post(webhook + "/retry?after=99999999999", "").invalid("after");
    }

    @Test
    void badSettingsAreRefusedAndASecretIsShownOnce() {
        for (String url : List.of(
                "ftp://127.0.0.1/",
                "127.0.0.1",
                "http://me:pw@127.0.0.1/",
                "http://127.0.0.1:99999/",
                "http://127.0.0.2/",
                "http://[::1]/")) {
            api.post(WEBHOOKS, "{'url':'%s','paused':true}", url).invalid("url");
        }
        api.post(WEBHOOKS, "{'url':'%s','types':['memory.store']}", receiver.url())
                .invalid("types");
        Client repeating = api.with("Idempotency-Key", "once");
        String id = repeating
                .post(WEBHOOKS, "{'url':'%s','paused':true}", receiver.url())
                .id();
        repeating
                .post(WEBHOOKS, "{'url':'%s','paused':true}", receiver.url())
                .refused(409, "CONFLICT")
                .saying(id);
        api.patch(WEBHOOKS + "/" + id, "{'url':'http://127.0.0.2/'}").invalid("url");
        assertThat(api.get(WEBHOOKS).ids()).containsExactly(id);
        assertThat(api.newKey("{'scope':'write'}").get("events").body()).doesNotContain("webhook");
    }

    @Test
    @Tag("slow")
    void eventsThatWaitedThroughARestartAreDelivered() throws IOException, InterruptedException {
        Map<String, String> settings = Map.of("memoir.webhook.allowed-networks", "127.0.0.1");
        try (OwnServer server = new OwnServer()) {
            Client first = server.start(settings);
            receiver.subscribe(first);
            String delivered = first.store("{'content':'one'}");
            receiver.awaitAccepted(List.of(delivered));
            receiver.answering(503);
            String waiting = first.store("{'content':'two'}");
            await().atMost(ServerProcess.PATIENCE)
                    .until(() -> first.get(WEBHOOKS).each("status").contains("failing"));
            server.stop();

            receiver.answering(204);
            server.start(settings);
            receiver.awaitAccepted(List.of(delivered, waiting));
        }
    }

    private List<String> store(int count) {
        return Stream.generate(() -> api.store("{'content':'A note'}"))
                .limit(count)
                .toList();
    }

    private Reply awaitState(String webhook, Predicate<JsonNode> condition) {
        return await().atMost(ServerProcess.PATIENCE)
                .until(() -> api.get(webhook), reply -> condition.test(reply.json()));
    }
}
