package dev.memoir.server.recall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class LanguagesTest extends HttpTest {

    /** A word, and the one text that has another form of it. */
    private static final Map<String, String> FORMS = Map.ofEntries(
            Map.entry("Haus", "Die Häuser am Fluss wurden verkauft"),
            Map.entry("Kindern", "Das Kind geht seit Montag zur Schule"),
            Map.entry("cheval", "Les chevaux dorment dans l’écurie"),
            Map.entry("canción", "Escribió tres canciones para la boda"),
            Map.entry("chiave", "Le chiavi dell’auto sono in cucina"),
            Map.entry("książka", "Pożyczyłam dwie książki z biblioteki"),
            Map.entry("велосипеды", "Брат ездит на работу на велосипеде"),
            Map.entry("квартира", "Ремонт в квартире закончится весной"),
            Map.entry("врачи", "Завтра нужно позвонить врачу"),
            Map.entry("مدرسة", "ذهب الأولاد إلى المدرسة صباحا"),
            Map.entry("ev", "Evlerimizde internet çalışmıyor"),
            Map.entry("부산은", "부산에서 회의가 열립니다"),
            Map.entry("load_user_profile", "The leak is in loadUserProfile"),
            Map.entry("4.2.1", "Pinned the driver to v4.2.1"),
            Map.entry("C", "The firmware is plain C"),
            Map.entry("C++", "The renderer is C++"),
            Map.entry("C#", "The editor is C#"));

    @Test
    void inOneStoreSearchAndRecallFindAnotherFormOfAWord() {
        FORMS.values().forEach(this::store);

        FORMS.forEach((word, text) -> {
            assertThat(api.get("memories/search?q=" + Client.encoded(word)).each("content"))
                    .as(word)
                    .containsExactly(text);
            assertThat(api.recall("{'query':'%s','limit':1}", word).each("content"))
                    .as(word)
                    .containsExactly(text);
        });
    }

    @Test
    void aWordCountsOnceHoweverManyStemsItHas() {
        store("Zorblat is the plan");
        store("zorblat gelbe grosse katzen");
        store("Nothing to see here");

        List<Double> shares = api.recall("{'query':'zorblat','explain':true}")
                .json()
                .get("memories")
                .valueStream()
                .map(hit -> hit.at("/explain/signals/keywords").asDouble(0))
                .filter(share -> share > 0)
                .toList();

        assertThat(shares).hasSize(2);
        assertThat(shares.get(0)).isCloseTo(shares.get(1), within(0.02));
    }

    @Test
    void aSpeakerIsKnownInAnotherCase() {
        api.store("{'content':'Купила билеты','speaker':'Ольга','conversationId':'c'}");

        JsonNode hit = api.recall("{'query':'Какие планы у Ольги?','explain':true}")
                .json()
                .at("/memories/0");

        assertThat(hit.at("/explain/signals/speaker").asDouble(0)).isPositive();
    }

    @Test
    void textThatTheModelCannotReadIsSimilarOnlyToItself() {
        List<String> texts = List.of(
                "Брат ездит на работу на велосипеде", "Ремонт в квартире закончится весной", "ฉันชอบกาแฟ", "รถไฟมาช้า");
        texts.forEach(this::store);

        for (String text : texts) {
            assertThat(api.recall("{'query':'%s','threshold':0.3}", text).each("content"))
                    .containsExactly(text);
            assertThat(api.recall("{'query':'%s','threshold':1}", text).each("content"))
                    .containsExactly(text);
        }
    }

    @Test
    void theContextTakesAMemoryForAnotherFormOfAWord() {
        api.store("{'content':'Das Kind geht seit Montag zur Schule','userId':'u','type':'episodic'}");
        api.store("{'content':'Der Zug nach Bremen fährt um acht Uhr','userId':'u','type':'episodic'}");

        assertThat(api.post("context", "{'userId':'u','query':'Wie steht es mit den Kindern?'}")
                        .is(200)
                        .text("/context"))
                .contains("Das Kind")
                .doesNotContain("Der Zug");
    }

    private void store(String text) {
        api.store("{'content':'%s'}", text);
    }
}
