package dev.memoir.server.extraction;

import static dev.memoir.server.testing.Chats.assistant;
import static dev.memoir.server.testing.Chats.sourcesOf;
import static dev.memoir.server.testing.Chats.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import dev.memoir.server.transfer.Tenants;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** With the built-in extractor. */
class FactsTest extends HttpTest {

    private static final String ALLERGY = "I am allergic to peanuts.";
    private static final String BEES = "I keep bees.";

    private final Chats chats = new Chats(api, "ada");

    @Test
    void aFactIsThePersonsOwnSentenceWithTheFieldsOfItsMessage() {
        String agent = newAgent();
        String collection = newCollection();
        Reply sent = chats.chat(
                "{'agentId':'%s','collectionId':'%s','tags':['web'],'metadata':{'plan':'pro'}}"
                        .formatted(agent, collection),
                user("Hello! " + ALLERGY + " Could you suggest a snack?", "2025-03-04"),
                assistant("I love almonds myself, and my sister is a pilot."));

        Reply fact = chats.onlyFact()
                .has(
                        ("{'content':'%s','type':'semantic','agentId':'%s','collectionId':'%s','tags':['web'],'metadata':{'plan':'pro'},"
                                        + "'occurredAt':'2025-03-04T00:00:00.000000Z','sources':['%s'],'role':null}")
                                .formatted(
                                        ALLERGY, agent, collection, sent.ids().get(0)));
        chats.jobOf(sent)
                .has(
                        "{'status':'completed','extractor':'builtin','messagesProcessed':2,'created':['%s'],'refused':0,'warning':null}"
                                .formatted(fact.id()));
        assertThat(api.recall("{'query':'Which allergy?'}").each("content"))
                .filteredOn(text -> text.contains("peanuts"))
                .hasSize(1);
        api.get("extractions?agentId=" + agent + "&userId=ada&status=completed&warned=false")
                .has("{'total':1}");
        api.get("extractions?userId=bob").has("{'total':0}");
    }

    @Test
    void aSecretIsRefusedAndTheJobSaysSo() {
        Reply sent = chats.chat("{}", user("I always pay with my Visa card 4111 1111 1111 1111."));

        chats.jobOf(sent).has("{'created':[],'refused':1,'refusals':{'secret':1}}");
    }

    @Test
    void sayingItAgainAddsASourceWithinOneUserOnly() {
        List<Reply> sent = IntStream.range(0, 6)
                .parallel()
                .mapToObj(n -> chats.send("{}", user(n % 2 == 0 ? ALLERGY : "I'm allergic to peanuts!")))
                .toList();
        sent.forEach(chats::jobOf);
        new Chats(api, "bob").say(ALLERGY);
        chats.chat("{'userId':null,'metadata':{'userId':1}}", user(ALLERGY));
        chats.chat("{'userId':null,'metadata':{'userId':2}}", user(ALLERGY));

        assertThat(sourcesOf(chats.onlyFact())).hasSize(6);
        api.get("memories?origin=extracted").has("{'total':4}");
    }

    @Test
    void anotherNumberOrPolarityIsAnotherFact() {
        List<String> texts =
                List.of("My son is 5 years old.", "My son is 15 years old.", "I like jazz.", "I do not like jazz.");
        texts.forEach(chats::say);

        assertThat(chats.factTexts()).containsExactlyInAnyOrderElementsOf(texts);
    }

    @Test
    void aFactGoesWithItsLastSourceAndIsStillOneFactWhenTheyReturn() {
        String first = chats.chat("{'tags':['one']}", user(ALLERGY)).ids().get(0);
        String second = chats.chat("{'tags':['two']}", user(ALLERGY)).ids().get(0);
        Reply both = chats.onlyFact().has("{'tags':['one','two']}");

        api.delete("memories/" + first).is(200);
        chats.onlyFact().has("{'sources':['%s'],'tags':['two']}".formatted(second));
        api.delete("memories/" + second).is(200);
        chats.facts().has("{'total':0}");
        api.post("memories/" + both.id() + "/restore", "").refused(409, "CONFLICT");
        assertThat(api.get("memories?origin=extracted&asOf=" + both.text("/updatedAt"))
                        .ids())
                .containsExactly(both.id());

        String third = chats.say(ALLERGY);
        api.post("memories/" + first + "/restore", "").is(200);

        assertThat(sourcesOf(chats.onlyFact())).containsExactly(first, third);
    }

    @Test
    void anEditedMessageLosesItsOldFactAtOnceAndGetsItsNewOne() {
        String message = chats.say(ALLERGY);

        api.patch("memories/" + message, "{'content':'%s'}", BEES).is(200);
        assertThat(api.get("memories/search?q=peanuts").ids()).isEmpty();
        chats.awaitAllJobs();
        api.delete("memories/" + message).is(200);
        api.post("memories/" + message + "/restore", "").is(200);

        assertThat(chats.factTexts()).containsExactly(BEES);
    }

    @Test
    void aMessageThatIsGivenToAnotherUserTakesItsFactAlong() {
        api.patch("memories/" + chats.say(ALLERGY), "{'userId':'bob'}").is(200);
        chats.awaitAllJobs();

        assertThat(chats.factTexts()).isEmpty();
        assertThat(new Chats(api, "bob").factTexts()).containsExactly(ALLERGY);
    }

    @Test
    void aFactExpiresWithItsMessageAndReturnsWithIt() {
        String message = chats.say(ALLERGY);

        api.patch("memories/" + message, "{'expiresAt':'%s'}", Instant.now().plusSeconds(1))
                .is(200);
        await().atMost(ServerProcess.PATIENCE)
                .until(() -> api.get("memories/" + message).status() == 404);
        assertThat(chats.factTexts()).isEmpty();

        api.post("memories/" + message + "/restore", "").is(200);
        chats.onlyFact().has("{'expiresAt':null}");
    }

    @Test
    void aFactThatWasForgottenDoesNotReturnWithItsMessageOrByDrawingAgain() {
        String message = chats.say(ALLERGY);
        String fact = chats.onlyFact().id();
        api.delete("memories/" + fact).is(200);

        api.delete("memories/" + message).is(200);
        api.post("memories/" + message + "/restore", "").is(200);
        chats.ended("extractions/"
                + api.post("extractions", "{'userId':'ada'}").is(202).id());

        assertThat(chats.factTexts()).isEmpty();
        api.post("memories/" + fact + "/restore", "").has("{'sources':['%s']}".formatted(message));
    }

    @Test
    void aFactThatAPersonRewroteStaysUntilItsSourceIsErased() {
        String message = chats.say(ALLERGY);
        String fact = chats.onlyFact().id();
        api.patch("memories/" + fact, "{'content':'Severe peanut allergy'}")
                .at("/provenance")
                .has("{'edited':true}");

        api.delete("memories/" + message).is(200);
        assertThat(chats.factTexts()).containsExactly("Severe peanut allergy");

        chats.erase("{'memoryIds':['%s']}", message).has("{'memoriesErased':2}");
        assertThat(chats.factTexts()).isEmpty();
        assertThat(api.get("events?limit=1000").body()).doesNotContain("peanut");
    }

    @Test
    void erasingOneSourceLeavesTheFactWithTheOtherAndWithoutItsPast() {
        String first = chats.chat("{'tags':['private']}", user(ALLERGY)).ids().get(0);
        Reply before = chats.onlyFact();
        String second = chats.say(ALLERGY);

        chats.erase("{'memoryIds':['%s']}", first).has("{'memoriesErased':1}");

        chats.onlyFact().has("{'id':'%s','sources':['%s'],'tags':[]}".formatted(before.id(), second));
        api.get("memories?asOf=" + before.text("/updatedAt")).has("{'total':0}");
        assertThat(api.get("events?limit=1000").body()).doesNotContain("private");
    }

    @Test
    void factsCanBeDrawnLaterAndDrawingTwiceChangesNothing() {
        chats.send(
                        "{'extract':false}",
                        IntStream.range(0, 45)
                                .mapToObj(n -> n == 44 ? user(ALLERGY) : assistant("Line " + n))
                                .toArray())
                .has("{'extraction':null}");
        api.store("{'content':'%s','role':'user','userId':'ada'}", BEES);
        api.post("extractions", "{}").refused(400, "VALIDATION_ERROR");

        chats.ended("extractions/" + api.post("extractions", "{'userId':'ada'}").id())
                .has("{'messagesProcessed':46}");
        Reply facts = chats.facts();
        chats.ended("extractions/" + api.post("extractions", "{'userId':'ada'}").id())
                .has("{'created':[],'reinforced':[]}");

        assertThat(facts.each("content")).containsExactlyInAnyOrder(ALLERGY, BEES);
        assertThat(chats.facts().body()).isEqualTo(facts.body());
    }

    @Test
    void anImportedFactStillFollowsItsSources() {
        chats.chat("{'conversationId':'c'}", user(ALLERGY), assistant("Noted."));
        chats.say(ALLERGY);
        Chats copy = new Chats(ROOT.newTenant(), "ada");

        Tenants.copy(api, copy.api()).is(200);

        assertThat(Tenants.items(copy.api(), "")).isEqualTo(Tenants.items(api, ""));
        copy.send("{'conversationId':'c'}", user(ALLERGY), assistant("Noted.")).has("{'skipped':2}");
        copy.say(ALLERGY);
        List<String> sources = sourcesOf(copy.onlyFact());
        assertThat(sources).hasSize(3);
        sources.forEach(source -> copy.api().delete("memories/" + source).is(200));
        assertThat(copy.factTexts()).isEmpty();
    }

    @Test
    void compactionLeavesMessagesAndFactsAlone() {
        String collection = newCollection();
        chats.chat(
                "{'collectionId':'%s'}".formatted(collection),
                user(ALLERGY, "2025-01-01"),
                user(ALLERGY, "2025-01-01"));
        api.store("{'content':'%s','userId':'ada','speaker':'user','collectionId':'%s'}", ALLERGY, collection);

        chats.ended("compaction-jobs/"
                        + api.post("collections/" + collection + "/compact", "").text("/jobId"))
                .has("{'memoriesArchived':0}");
    }
}
