package dev.memoir.server.recall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class CurrentAnswerTest extends HttpTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Where does Ines live now?            | Ines lives in Cork                 | Ines lives in Turin
            Which city does Ines live in?        | Ines lives in Cork                 | Ines lives in Turin
            What is the latest app version?      | The app is currently at version 2  | The app is at version 3
            When does the stand-up start?        | Stand-up starts at 9:30            | Stand-up starts at 10:00
            user's favourite colour              | The user's favourite colour is red | The user's favourite colour is green
            Wo wohnt Jonas?                      | Jonas wohnt in Kiel                | Jonas wohnt in Graz
            Где живёт Олег?                      | Олег живёт в Казани                | Олег живёт в Перми
            """)
    void theNewerOfTwoValuesLeadsWhicheverItIs(String question, String one, String other) {
        stated("a", "2024-01-01", other);
        stated("a", "2022-01-01", one);
        stated("b", "2022-01-01", other);
        stated("b", "2024-01-01", one);

        assertThat(recalled("a", question)).containsExactly(other, one);
        assertThat(recalled("b", question)).containsExactly(one, other);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Where does Tomas live?   | Tomas lives in Porto        | Tomas moved to Ghent
            Which plan am I on?      | I am on the Basic plan.     | I upgraded to the Family plan.
            What is my monthly rent? | My monthly rent is 900.     | The landlord raised my rent to 1,050.
            What time is our standup? | Our standup is at 9:30.    | Standup got pushed to 10:15.
            Which gym tier am I on?  | My gym tier is Silver.      | Please bump my gym membership up to Gold.
            How many cats do I have? | I have two cats.            | We adopted a third cat, Miso.
            Does he drink coffee?    | He drinks coffee every day  | He no longer drinks coffee
            """)
    void aChangeThatIsSaidInOtherWordsLeads(String question, String old, String change) {
        stated("a", "2022-01-01", old);
        stated("a", "2024-01-01", change);

        assertThat(recalled("a", question)).containsExactly(change, old);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Where do I live?                     | I live in Hamburg.                  | My brother lives in Oslo now.
            Where does Ines live now?            | Ines lives in Cork                  | Marek lives in Brno
            What is my phone number?             | My phone number is 555 0134.        | My wife's phone number is 555 0170.
            Which port has the staging database? | The staging database has port 5432  | The production database now has port 5433
            What is her favourite colour?        | Her favourite colour is blue        | Her favourite food is now ramen
            Where does Tomas live?               | Tomas lives in Porto                | Tomas has a new dog
            Which bike do I own?                 | I own a red road bike.              | I also own a tandem bike.
            What am I allergic to?               | I am allergic to penicillin.        | My son is allergic to eggs.
            Where do I work?                     | I work at Siemens.                  | I would love to work at Pixar one day.
            Where do I live now?                 | I live in Leeds.                    | I used to live in York.
            What is my passport number?          | My passport number is X123.         | I can't remember my passport number.
            ERR-7646                             | The import failed with ERR-7646     | The import failed with ERR-7664
            Where is order 4471?                 | Order 4471 is in Leeds              | Order 4417 has moved to York
            How many children do I have?         | I have 2 children.                  | I took the 2 children swimming.
            """)
    void aNewerFactAboutSomethingElseDoesNotLead(String question, String answer, String other) {
        stated("a", "2022-01-01", answer);
        stated("a", "2024-01-01", other);

        assertThat(recalled("a", question)).containsExactly(answer, other);
    }

    @Test
    void theLastOfSeveralChangesLeadsEvenAsTheOnlyHit() {
        stated("a", "2020-01-01", "Ines lives in Cork");
        stated("a", "2022-01-01", "Ines lives in Turin");
        stated("a", "2024-01-01", "Ines lives in Cork");
        stated("a", "2023-01-01", "Ines lives in Lyon");

        api.recall("{'query':'Where does Ines live?','limit':1}")
                .at("/memories/0")
                .has("{'content':'Ines lives in Cork','occurredAt':'2024-01-01T00:00:00.000000Z'}");
    }

    @Test
    void aValueThatReturnsHasItsLatestDateInBothContexts() {
        stated("a", "2024-01-01", "my plan is basic");
        stated("a", "2025-01-01", "My plan is Family.");
        stated("a", "2026-01-01", "My plan is Basic.");
        String question = "{'userId':'a','query':'What is my plan?','maxTokens':200}";

        for (Reply reply : List.of(api.recall(question), api.post("context", question))) {
            assertThat(reply.text("/context"))
                    .endsWith("[2026-01-01] My plan is Basic.")
                    .doesNotContain("2024");
        }
        assertThat(recalled("a", "What was my first plan?")).startsWith("my plan is basic");
    }

    @Test
    void anEditedFactCountsAsStatedAtItsEdit() {
        String id = api.store("{'userId':'a','occurredAt':'2020-01-01','content':'Ines lives in Cork'}");
        stated("a", "2022-01-01", "Ines lives in Turin");
        assertThat(recalled("a", "Where does Ines live?")).startsWith("Ines lives in Turin");

        api.patch("memories/" + id, "{'content':'Ines lives in Lyon'}").is(200);

        Reply reply = api.recall("{'query':'Where does Ines live?','maxTokens':100}");
        assertThat(reply.ids()).startsWith(id);
        assertThat(reply.text("/context")).containsSubsequence("Turin", "Lyon");
    }

    @Test
    void aQuestionAboutThePastGetsTheOlderValue() {
        stated("a", "2022-01-01", "I live in Hamburg.");
        stated("a", "2024-01-01", "I live in Lisbon.");
        stated("b", "2022-01-01", "I live in Lisbon.");
        stated("b", "2024-01-01", "I live in Hamburg.");

        for (String question : List.of(
                "Where did I live in 2022?",
                "Where did I use to live?",
                "Where did I live before?",
                "Where did I live before the move?")) {
            assertThat(recalled("a", question)).as(question).startsWith("I live in Hamburg.");
            assertThat(recalled("b", question)).as(question).startsWith("I live in Lisbon.");
        }
    }

    @Test
    void oneUsersFactDoesNotReplaceAnothers() {
        stated("a", "2022-01-01", "The locker code is 1234");
        stated("b", "2024-01-01", "The locker code is now 9876, they say");

        assertThat(api.recall("{'query':'What is the locker code?'}").each("userId"))
                .containsExactly("a", "b");
    }

    @Test
    void theExplanationShowsWhatBeingNewerAdded() {
        stated("a", "2022-01-01", "Tomas lives in Porto");
        stated("a", "2024-01-01", "Tomas moved to Ghent");

        JsonNode first = api.recall("{'query':'Where does Tomas live?','explain':true}")
                .json()
                .at("/memories/0");

        assertThat(first.at("/explain/signals/newer").doubleValue()).isPositive();
        assertThat(first.at("/explain/signals")
                        .valueStream()
                        .mapToDouble(JsonNode::doubleValue)
                        .sum())
                .isCloseTo(first.get("score").doubleValue(), within(1e-9));
    }

    private void stated(String user, String day, String content) {
        api.store("{'userId':'%s','occurredAt':'%s','content':'%s'}", user, day, content);
    }

    private List<String> recalled(String user, String question) {
        return api.recall("{'userId':'%s','query':'%s'}", user, question).each("content");
    }
}
