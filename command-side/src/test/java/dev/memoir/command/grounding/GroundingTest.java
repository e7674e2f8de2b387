package dev.memoir.command.grounding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.command.grounding.Grounding.Source;
import java.time.OffsetDateTime;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row has a message, a statement that keeps to it, and one that does not. */
class GroundingTest {
    private static final OffsetDateTime WEDNESDAY = OffsetDateTime.parse("2025-06-04T10:00:00Z");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            i moved to lisbon            | The user moved to Lisbon.           | The user moved to Lisbon, Portugal.
            I like tea                   | Ines likes tea.                     | Maria likes tea.
            I like tea                   | Likes tea.                          | James likes tea.
            I hike a lot                 | Hiking is the user's hobby.         | Hiking with Will is the user's hobby.
            My friend Daniel cooks       | Daniel's cooking is known to her.   | Danielle cooks.
            We flew to Austria           | The user flew to Austria.           | The user flew to Australia.
            I live in Zurich             | The user lives in Zürich.           | The user lives in the US.
            I have a new phone           | The user has a new phone.           | The user has a new iPhone.
            Ich wohne mit Katzen in Köln | Die Nutzerin hat eine Katze in Köln | Die Nutzerin wohnt in Bonn.
            Я живу в Москве              | Пользователь выбрал Москву.         | Пользователь живёт в Казани.
            """)
    void aNameMustBeInASourceOrBeItsSpeakers(String message, String grounded, String invented) {
        check(message, grounded, invented);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            I have three cats       | The user has 3 cats.             | The user has 4 cats.
            I have 3 cats           | The user has three cats.         | The user has two cats.
            I am twenty-five        | The user is 25.                  | The user is 20.
            I earn 85k              | The user earns 85,000.           | The user earns 8,500.
            Lunch was $8.50         | The user paid 8.5 dollars.       | The user paid €8.50.
            I take 5mg              | The user takes 5 mg.             | The user takes 5 g.
            I keep it at -18        | The user keeps it at -18.        | The user keeps it at 18.
            I get up at 7           | The user gets up at 7:00.        | The user gets up at 7:30.
            Ich habe zwei Kinder    | Der Nutzer hat 2 Kinder.         | Der Nutzer hat drei Kinder.
            我有三只猫              | 用户有3只猫                      | 用户有四只猫
            """)
    void aNumberMustHaveTheSameValueAndUnit(String message, String grounded, String invented) {
        check(message, grounded, invented);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            I ran yesterday              | The user ran on 2025-06-03.            | The user ran on 2025-06-02.
            I ran yesterday              | The user ran on Tuesday, June 3, 2025. | The user ran on Monday, June 3, 2025.
            We split up last week        | The user split up on 2025-05-28.       | The user split up on 2025-06-04.
            I ran today                  | The user ran on 4 June 2025.           | The user ran 4 miles.
            I fly on Friday              | The user flies on 2025-06-06.          | The user flies on 2025-06-07.
            I moved last month           | The user moved in May 2025.            | The user moved on 2025-06-03.
            I moved three years ago      | The user moved in 2022.                | The user moved in 2023.
            I start in two weeks         | The user starts on 2025-06-18.         | The user starts on 2025-08-18.
            I married on March 3rd, 2019 | The user married on 2019-03-03.        | The user married on 2019-04-03.
            I leave in August            | The user leaves in August 2025.        | The user leaves on 2025-08-17.
            I have a dog                 | As of June 2025 the user has a dog.    | The user has had a dog since 2019.
            Ich war gestern krank        | Der Nutzer war am 3. Juni 2025 krank.  | Der Nutzer war am 2025-02-31 krank.
            """)
    void aDateMustFollowFromTheMessageAndItsTime(String message, String grounded, String invented) {
        check(message, grounded, invented);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            I eat meat                    | The user eats meat.           | The user doesn't eat meat.
            I no longer eat meat          | The user does not eat meat.   | The user eats meat.
            I dont like jazz              | The user dislikes jazz.       | The user enjoys jazz.
            I don't eat meat, I eat fish  | The user eats fish.           | The user eats meat.
            I swim but I can't dive       | The user cannot dive.         | The user cannot swim.
            I quit smoking                | The user does not smoke.      | The user does not drink.
            I can't wait to visit Rome    | The user will visit Rome.     | The user can't visit Rome.
            No, I like tea                | The user likes tea.           | The user does not like tea.
            Do you smoke? No.             | The user does not smoke.      | The user does not drink.
            Ich mag Katzen nicht          | Der Nutzer mag keine Katzen.  | Der Nutzer mag Katzen.
            我不吃肉                      | 用户不吃肉                    | 用户吃肉
            """)
    void aNegationIsNeitherAddedNorDropped(String message, String grounded, String changed) {
        check(message, grounded, changed);
    }

    private static void check(String message, String grounded, String ungrounded) {
        List<Source> sources = List.of(new Source("Ines", WEDNESDAY, message));

        assertThat(Grounding.holds(sources, grounded)).as(grounded).isTrue();
        assertThat(Grounding.holds(sources, ungrounded)).as(ungrounded).isFalse();
    }
}
