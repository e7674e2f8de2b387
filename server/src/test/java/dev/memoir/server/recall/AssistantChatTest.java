package dev.memoir.server.recall;

import static dev.memoir.server.testing.Chats.assistant;
import static dev.memoir.server.testing.Chats.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssistantChatTest extends HttpTest {

    private final Chats chats = new Chats(api, "ada");

    @Test
    void aRequestFindsThePreferenceBeforeTheAssistantsBoilerplate() {
        chats.chat(
                "{}",
                user("Before we start: I'm allergic to shellfish."),
                assistant("Noted! You can add or remove any dish on the menu until the evening before delivery."),
                user("What is on the menu this week?"),
                assistant(
                        "This week you can add the mushroom risotto, the prawn linguine or the lentil curry to your box."),
                user("When is the delivery?"),
                assistant("Your box comes on Friday. Can I add anything else to your order, such as a pasta dish?"));

        List<String> hits =
                api.recall("{'query':'Can I add the prawn linguine?'}").each("content");

        assertThat(hits.stream()
                        .filter(hit ->
                                hit.contains("allergic") || hit.startsWith("Noted") || hit.startsWith("Your box")))
                .hasSize(3)
                .first(STRING)
                .contains("allergic to shellfish");
    }

    @Test
    void theAssistantsWordsLeadOnlyIfTheQuestionAsksForThem() {
        chats.chat(
                "{}",
                user("I need a hotel in Rome for my trip in the spring."),
                assistant("For a hotel in Rome I would pick the Albergo del Sole, which is near the Pantheon."));

        assertThat(api.recall("{'query':'hotel in Rome'}").each("speaker")).startsWith("user");
        assertThat(api.recall("{'query':'Which hotel in Rome did you pick?'}").each("speaker"))
                .startsWith("assistant");
    }

    @Test
    void aReplyThatIsAskedForIsFoundByTheRequestThatItAnswered() {
        chats.chat("{}", user("My sourdough is too dense."), assistant("Use more water, and wait four hours longer."));

        assertThat(api.recall("{'query':'What was your tip for the sourdough?'}")
                        .each("speaker"))
                .startsWith("assistant");
    }

    @Test
    void anEarlierQuestionDoesNotLeadItsAnswer() {
        chats.say("The wifi network is called Otter.");
        chats.say("What is the wifi network called again?");

        assertThat(api.recall("{'query':'Tell me the wifi network'}").text("/memories/0/content"))
                .contains("Otter");
    }

    @Test
    void aChangeThatOnlyTheReplySpellsOutIsInTheContext() {
        chats.chat(
                "{'conversationId':'first'}",
                user("I signed up for the Basic plan.", "2025-01-05"),
                assistant("Welcome! The Basic plan has two meals a week. "
                        + "You can change your plan whenever you like. ".repeat(60)));
        chats.chat(
                "{'conversationId':'second'}",
                user("ok bump me up to Family"),
                assistant("Done, you are on the Family plan from next week. "
                        + "Our recipes change with the seasons. ".repeat(60)));
        String question = "{'userId':'ada','query':'Which plan am I on?','maxTokens':500}";

        assertThat(api.recall(question).text("/context")).containsSubsequence("Basic", "bump me up to Family");
        assertThat(api.post("context", question).text("/context")).contains("bump me up to Family");
    }

    @Test
    void oneSentenceInALongMessageIsFoundByItsMeaning() {
        String around =
                "Please check the quarterly figures in the attached sheet. The totals in the last column look off. "
                        + "Marketing wants the slides by Thursday. The charts should use the new brand colours. ";
        String message = chats.chat(
                        "{'extract':false}",
                        user(around + "Sorry for the delay, our puppy needed surgery. " + around),
                        user("My neighbour is ill and cannot water her plants."),
                        user("The zoo is closed for repairs."),
                        user("I had a checkup with my doctor."))
                .ids()
                .get(0);

        assertThat(api.recall("{'query':'Was the dog operated on?'}").ids()).startsWith(message);
    }

    @Test
    void aSecondFactFromOneMessageGivesWayToOtherMessages() {
        chats.say("I own a red road bike. I also own a blue mountain bike.");
        chats.say("I own a green folding bike.");

        Reply reply = api.recall("{'query':'Which bikes do I own?','explain':true}");

        assertThat(reply.each("content")).hasSize(3).last(STRING).doesNotContain("folding");
        reply.at("/memories/2/explain/signals").has("{'variety':-1.0}");
    }

    @Test
    void manyMatchingRepliesDoNotCrowdOutTheUsersWords() {
        for (int part = 0; part < 3; part++) {
            int first = part * 80;
            chats.chat(
                    "{'extract':false,'conversationId':'c" + part + "'}",
                    IntStream.range(first, first + 80)
                            .mapToObj(n -> assistant("Tip " + n + ": stretch before a run or any other sport."))
                            .toArray());
        }
        String own = chats.say("I go jogging on Sundays.");

        assertThat(api.recall("{'query':'Which sport or run?','origin':['message'],'limit':100}")
                        .ids())
                .contains(own);
    }
}
