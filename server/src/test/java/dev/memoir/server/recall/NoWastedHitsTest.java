package dev.memoir.server.recall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoWastedHitsTest extends HttpTest {

    private static final String FILLER =
            "Each team keeps its own notes on this, and reviews them from time to time. ".repeat(8);

    @Test
    void repeatsTakeOnePlaceHoweverManyThereAre() {
        for (String wording :
                List.of("User likes strong coffee", "The user likes strong coffee.", "user likes STRONG coffee!")) {
            api.post(
                            "memories/batch",
                            "{'memories':" + Client.arrayOf(90, Client.json("{'content':'%s'}", wording)) + "}")
                    .is(201);
        }
        api.store("{'content':'No dairy in any drink'}");

        Reply reply = api.recall("{'query':'How does the user like coffee?','maxTokens':200}");

        assertThat(reply.each("content")).hasSize(2).endsWith("No dairy in any drink");
        assertThat(reply.text("/context").split("\n")).hasSize(2);
    }

    @Test
    void anotherNumberPolarityUserSpeakerOrMetadataIsNoRepeat() {
        api.post("memories/batch", """
                        {'memories':[{'content':'Takes 2 sugars'},{'content':'Takes 3 sugars'},{'content':'Never takes 2 sugars'},
                        {'content':'Takes 2 sugars','userId':'omar'},{'content':'Takes 2 sugars','speaker':'Ada'},
                        {'content':'Takes 2 sugars','metadata':{'order':7}}]}""").is(201);

        assertThat(api.recall("{'query':'sugars'}").ids()).hasSize(6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            How many days of holiday do I get?       | 28 days
            What is the limit for hotels?            | 140 euros
            Who do I call if my laptop is stolen?    | extension 4400
            How do I roll back a release?            | ship undo
            Can I bring my puppy to work?            | Dogs are welcome
            """)
    void wholePagesGiveThePassageThatAnswers(String question, String answer) {
        page("Leave", "Sickness", "Tell your manager by ten.", "Holiday", "Everyone has 28 days a year.");
        page("Expenses", "Hotels", "The limit is 140 euros a night.", "Trains", "Book second class.");
        page("Security", "Passwords", "Use the vault.", "Lost devices", "Report a stolen laptop on extension 4400.");
        page("Releases", "Rolling back", "Run `ship undo` with the tag.", "Freezes", "None ships in December.");
        page("The office", "Parking", "There are six bays.", "Animals", "Dogs are welcome on Fridays.");

        Reply reply = api.recall("{'query':'%s','maxTokens':250}", question);

        assertThat(reply.text("/context")).contains(answer).hasSizeLessThan(6 * 250);
        assertThat(reply.text("/memories/0/content")).hasSizeGreaterThan(2000);
        assertThat(reply.text("/memories/0/passage")).startsWith("#").hasSizeLessThan(1200);
        assertThat(reply.number("/total") + reply.number("/omitted")).isEqualTo(5);
    }

    @Test
    void aMemoryThatFitsIsNotCutForWeakerOnes() {
        String note = "The ferry leaves from pier 4. " + FILLER.strip();
        api.store("{'content':'%s'}", note);
        IntStream.range(0, 30).forEach(n -> api.store("{'content':'%s'}", "Shelf " + n + " holds cables"));

        assertThat(api.recall("{'query':'Where does the ferry leave from?','maxTokens':250}")
                        .text("/context"))
                .contains(note);
    }

    @Test
    void aBudgetWithRoomForNothingSaysWhatItLeftOut() {
        api.store("{'content':'The ferry is late'}");

        api.recall("{'query':'ferry','maxTokens':1}").has("{'total':0,'context':'','omitted':1}");
        assertThat(api.recall("{'query':'ferry'}").json().has("omitted")).isFalse();
    }

    private void page(String title, String first, String firstRule, String second, String secondRule) {
        api.store(
                "{'content':'%s'}",
                "# " + title + "\\n\\n" + FILLER + "\\n\\n## " + first + "\\n\\n" + FILLER + firstRule + " " + FILLER
                        + "\\n\\n## " + second + "\\n\\n" + FILLER + "\\n" + secondRule + "\\n");
    }
}
