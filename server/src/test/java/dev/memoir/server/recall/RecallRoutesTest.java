package dev.memoir.server.recall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class RecallRoutesTest extends HttpTest {

    @Test
    void aHitIsTheWholeMemoryWithItsScores() {
        Reply stored = api.post("memories", "{'content':'She is allergic to peanuts','metadata':{'n':1}}");
        api.store("{'content':'The train leaves from platform four'}");

        Reply recalled =
                api.recall("{'query':'Which foods must she avoid?'}").is(200).has("{'total':2,'coldSkipped':0}");

        ObjectNode best = (ObjectNode) recalled.json().at("/memories/0");
        JsonNode next = recalled.json().at("/memories/1");
        assertThat(best.remove("similarity").doubleValue())
                .isBetween(next.get("similarity").doubleValue(), 1.0);
        assertThat(best.remove("score").doubleValue())
                .isGreaterThan(next.get("score").doubleValue());
        assertThat(best).isEqualTo(stored.json());
    }

    @Test
    void aThresholdLeavesOutWhatIsUnrelated() {
        String related = api.store("{'content':'My cat is called Biscuit'}");
        api.store("{'content':'Invoices are due within thirty days'}");

        assertThat(api.recall("{'query':'What is the name of my pet?','threshold':0.7}")
                        .ids())
                .containsExactly(related);
    }

    @Test
    void explainGivesSharesThatAddUpToTheScore() {
        api.store("{'content':'Which ferry did you take?','conversationId':'c','speaker':'Ada'}");
        api.store("{'content':'The early one.','conversationId':'c','speaker':'Omar'}");

        JsonNode hits = api.recall("{'query':'Which ferry did Omar take?','explain':true}")
                .json()
                .get("memories");

        assertThat(hits).hasSize(2).allSatisfy(hit -> {
            assertThat(hit.at("/explain/cosine").doubleValue()).isBetween(-1.0, 1.0);
            assertThat(hit.at("/explain/signals")
                            .valueStream()
                            .mapToDouble(JsonNode::doubleValue)
                            .sum())
                    .isCloseTo(hit.get("score").doubleValue(), within(1e-9));
        });
        assertThat(hits)
                .anySatisfy(hit -> assertThat(hit.at("/explain/signals/reply").doubleValue())
                        .isPositive());
    }

    @Test
    void maxTokensCutsWhatDoesNotFitAndGivesTheHitsInOrderOfTime() {
        api.store("{'content':'%s','occurredAt':'2025-03-03'}", "Gulls circle. ".repeat(30) + "The ferry is late.");
        api.store("{'content':'Took the ferry\\n- twice','occurredAt':'2025-03-02','speaker':'Ada'}");
        api.store("{'content':'Booked the ferry','occurredAt':'2025-03-01'}");

        JsonNode reply = api.recall("{'query':'Is the ferry late?','maxTokens':100}")
                .has("{'total':3,'omitted':0}")
                .json();
        assertThat(reply.get("context").stringValue())
                .startsWith(
                        "- [2025-03-01] Booked the ferry\n- [2025-03-02] Ada: Took the ferry\n  - twice\n- [2025-03-03] … Gulls")
                .endsWith("Gulls circle. The ferry is late.");
        api.recall("{'query':'ferry','maxTokens':1}").has("{'total':0,'context':''}");
        api.recall("{'query':'ferry','maxTokens':0}").is(400);
    }

    @Test
    void recallGivesTenUnlessAsked() {
        IntStream.range(0, 12).forEach(day -> api.store("{'content':'%s'}", "Rain on day " + day));

        assertThat(api.recall("{'query':'weather'}").ids()).hasSize(10);
        assertThat(api.recall("{'query':'weather','limit':3}").ids()).hasSize(3);
    }

    @Test
    void coldMemoriesAreCountedButNotSearchedUnlessAsked() {
        String cold = api.store("{'content':'An old postcode'}");
        api.patch("memories/" + cold, "{'tier':'cold'}").is(200);

        api.recall("{'query':'postcode'}").has("{'total':0,'coldSkipped':1}");
        assertThat(api.get("memories/search?q=postcode").ids()).containsExactly(cold);
        assertThat(api.recall("{'query':'postcode','tiers':['cold']}")
                        .has("{'coldSkipped':0}")
                        .ids())
                .containsExactly(cold);
    }

    @Test
    void searchNeedsEveryWordAndPages() {
        String inContent = api.store("{'content':'Green apples'}");
        String inTag = api.store("{'content':'An apple','tags':['green']}");
        api.store("{'content':'Red apples'}");

        Reply first = api.get("memories/search?q=green+apple&limit=1").has("{'total':2,'hasMore':true}");
        Reply second = api.get("memories/search?q=green+apple&limit=1&offset=1").has("{'hasMore':false}");

        assertThat(List.of(first.ids().get(0), second.ids().get(0))).containsExactlyInAnyOrder(inContent, inTag);
    }

    @Test
    void searchTakesNoQuerySyntax() {
        api.store("{'content':'Lighthouse'}");

        for (String words : List.of("light*", "content:lighthouse", "lighthouse OR pier", "\"(", "-")) {
            api.get("memories/search?q=" + Client.encoded(words)).has("{'total':0}");
        }
    }

    @Test
    void badQuestionsAreRefused() {
        api.recall("{}").invalid("query");
        api.recall("{'query':'  '}").invalid("query");
        api.recall("{'query':'a','threshold':1.1}").invalid("threshold");
        api.recall("{'query':'a','tiers':['tepid']}").invalid("tiers[0]");
        api.get("memories/search").invalid("q");
    }
}
