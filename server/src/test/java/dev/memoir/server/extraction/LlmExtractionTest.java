package dev.memoir.server.extraction;

import static dev.memoir.server.testing.Chats.assistant;
import static dev.memoir.server.testing.Chats.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.LoopbackLlm;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.Rebuilds;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import dev.memoir.server.transfer.Tenants;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** The job around the LLM extractor, with a scripted endpoint. */
@Tag("slow")
class LlmExtractionTest {

    private static final String STEAK = "The user loves steak.";
    private static final String NO_MEAT = "The user no longer eats meat.";

    private static LoopbackLlm llm;
    private static OwnServer server;
    private static Client root;

    private final Client api = root.newTenant();
    private final Chats chats = new Chats(api, "ada");
    private final CompletableFuture<String> heldBack = new CompletableFuture<>();

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        llm = new LoopbackLlm();
        server = new OwnServer();
        root = server.start(
                Map.of("memoir.llm.url", llm.url(), "memoir.llm.model", "tiny", "memoir.llm.timeout", "3m"));
    }

    @AfterAll
    static void stop() throws IOException {
        try {
            // A replay asks no LLM, and ends in the same rows.
            llm.answers(() -> null);
            new Rebuilds(root).assertConsistent();
            assertThat(llm.requests()).isEmpty();
        } finally {
            server.close();
            llm.close();
        }
    }

    @AfterEach
    void release() {
        heldBack.complete(facts());
        chats.awaitAllJobs();
    }

    @Test
    void aVerdictArchivesTheOlderFactAndHoldsWhileTheNewerIsThere() {
        String older = learn("I love steak.", fact(STEAK)).text("/created/0");
        llm.answers(() -> facts(fact(NO_MEAT, "f1")));
        Reply sent = chats.chat("{}", user("I no longer eat meat."));
        String newer = chats.jobOf(sent)
                .has("{'extractor':'llm','superseded':['%s']}".formatted(older))
                .text("/created/0");

        chats.onlyFact().has("{'id':'%s','supersedes':'%s'}".formatted(newer, older));
        assertThat(api.get("memories?tiers=archived&supersededBy=" + newer).ids())
                .containsExactly(older);

        api.delete("memories/" + sent.ids().get(0)).is(200);
        chats.onlyFact().has("{'id':'%s','supersededBy':null}".formatted(older));

        api.post("memories/" + sent.ids().get(0) + "/restore", "").is(200);
        assertThat(chats.factTexts()).containsExactly(NO_MEAT);

        chats.erase("{'memoryIds':['%s']}", sent.ids().get(0));
        assertThat(chats.factTexts()).containsExactly(STEAK);
    }

    @Test
    void aVerdictThatACallerUndidStaysUndone() {
        String older = learn("I love steak.", fact(STEAK)).text("/created/0");
        String newer = learn("I no longer eat meat.", fact(NO_MEAT, "f1")).text("/created/0");

        api.patch("memories/" + older, "{'tier':'hot'}").has("{'supersededBy':null}");
        api.delete("memories/" + newer).is(200);
        api.post("memories/" + newer + "/restore", "").is(200);

        assertThat(chats.factTexts()).containsExactlyInAnyOrder(STEAK, NO_MEAT);
    }

    @Test
    void theLlmSeesTheInstructionsAndOnlyThisUsersFacts() {
        llm.answers(() -> facts(fact(STEAK)));
        new Chats(api, "bob").say("I love steak.");
        String agent = api.post("agents", "{'name':'Chef','instructions':'Keep diets'}")
                .id();

        llm.answers(() -> facts(fact(NO_MEAT, "f1")));
        chats.chat("{'agentId':'%s','instructions':'And allergies'}".formatted(agent), user("I no longer eat meat."));

        assertThat(llm.requests())
                .singleElement()
                .asString()
                .contains("Keep diets", "And allergies")
                .doesNotContain("steak");
        assertThat(new Chats(api, "bob").factTexts()).containsExactly(STEAK);
    }

    @Test
    void aFactFromTwoMessagesGoesWithEither() {
        String question = chats.chat("{'conversationId':'c'}", assistant("Do you live in Lisbon?"))
                .ids()
                .get(0);
        llm.answers(() -> facts(Map.of("fact", "The user lives in Lisbon.", "sources", List.of("e1", "m1"))));
        String answer = chats.chat("{'conversationId':'c'}", user("Yes, I live there."))
                .ids()
                .get(0);
        assertThat(Chats.sourcesOf(chats.onlyFact())).containsExactly(question, answer);
        Chats copy = new Chats(root.newTenant(), "ada");
        Tenants.copy(api, copy.api()).is(200);

        for (Chats tenant : List.of(chats, copy)) {
            tenant.api().delete("memories/" + question).is(200);
            assertThat(tenant.factTexts()).isEmpty();
        }
    }

    @Test
    void anInventedFactIsRefusedWithItsReason() {
        learn("I love steak.", fact("The user loves steak from Argentina."))
                .has("{'created':[],'refusals':{'ungrounded':1}}");
    }

    @Test
    void theBuiltInExtractorStandsInUntilTheFactsAreDrawnAgain() {
        llm.answers(() -> "I would rather not.");
        Reply job = chats.jobOf(chats.send("{}", user("I love steak.")))
                .has("{'status':'completed','extractor':'builtin'}");
        assertThat(job.text("/warning")).contains("LLM", "1 of 1");
        assertThat(api.get("extractions?warned=true").ids()).containsExactly(job.id());
        assertThat(chats.factTexts()).containsExactly("I love steak.");

        llm.answers(() -> facts(fact(STEAK)));
        chats.ended("extractions/" + api.post("extractions", "{'userId':'ada'}").id())
                .has("{'extractor':'llm'}");
        assertThat(chats.factTexts()).containsExactly(STEAK);

        llm.answers(() -> "I would rather not.");
        chats.ended("extractions/" + api.post("extractions", "{'userId':'ada'}").id());
        assertThat(chats.factTexts()).containsExactly(STEAK);
    }

    @Test
    void aMessageThatChangesWhileTheLlmAnswersGivesNoFact() {
        llm.answers(heldBack::join);
        Reply sent = chats.send("{}", user("I love steak."));
        await().atMost(ServerProcess.PATIENCE).until(() -> !llm.requests().isEmpty());
        api.get("extractions/" + sent.text("/extraction/id")).has("{'status':'processing'}");

        api.delete("memories/" + sent.ids().get(0)).is(200);
        heldBack.complete(facts(fact(STEAK)));
        chats.jobOf(sent).has("{'created':[],'refusals':{'source_changed':1}}");

        api.post("memories/" + sent.ids().get(0) + "/restore", "").is(200);
        chats.awaitAllJobs();
        assertThat(chats.factTexts()).containsExactly(STEAK);
    }

    @Test
    void aSlowLlmKeepsOneUsersJobsInOrderAndHoldsUpNoOtherTenantAndNoErasure() {
        llm.answers(heldBack::join);
        chats.send("{}", user("I love steak."));
        String second = chats.send("{}", user("I love fish.")).text("/extraction/id");
        IntStream.range(0, 40)
                .forEach(n -> new Chats(api, "user " + n)
                        .send("{}", user("I love figs."))
                        .is(201));
        await().atMost(ServerProcess.PATIENCE).until(() -> llm.requests().size() == 4);

        llm.answers(() -> facts(fact(STEAK)));
        Chats other = new Chats(root.newTenant(), "bob");
        other.say("I love steak.");
        assertThat(other.factTexts()).containsExactly(STEAK);
        api.get("extractions/" + second).has("{'status':'pending'}");

        chats.erase("{'userId':'ada'}");
        heldBack.complete(facts(fact(STEAK)));
        chats.awaitAllJobs();
        api.get("memories?userId=ada").has("{'total':0}");
        api.get("extractions/" + second).notFound();
    }

    /** Says something, has the LLM answer with a fact, and returns the job. */
    private Reply learn(String said, Map<String, Object> fact) {
        llm.answers(() -> facts(fact));
        return chats.jobOf(chats.send("{}", user(said)));
    }

    private static Map<String, Object> fact(String text, String... replaces) {
        return Map.of("fact", text, "sources", List.of("m1"), "replaces", replaces);
    }

    private static String facts(Object... facts) {
        return JsonMapper.shared().writeValueAsString(Map.of("facts", facts));
    }
}
