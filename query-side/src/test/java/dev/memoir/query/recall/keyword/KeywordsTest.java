package dev.memoir.query.recall.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeywordsTest {

    static boolean finds(String words, String text) {
        Set<Integer> stored = Keywords.weigh(text).weights().keySet();
        return !Keywords.ofSearch(words).isEmpty()
                && Keywords.ofSearch(words).stream()
                        .flatMap(word -> word.required().stream())
                        .noneMatch(any -> Collections.disjoint(any, stored));
    }

    @ParameterizedTest
    @CsvSource({
        "CAFE muller, Met at Café Müller",
        "strasse, Hauptbahnhof Straße",
        "paint, She was painting",
        "dana, Dana’s puppy",
        "烤鸭, 我喜欢北京烤鸭",
        "鸭, 我喜欢北京烤鸭",
        "ラーメン, 昨日ラーメンを食べました",
        "서울, 서울에서 만났어요",
        "กาแฟ, ผมชอบดื่มกาแฟ",
        "example, Write to ada@example.com",
        "err 7646, Failed with ERR-7646",
        "🎉, Shipped 🎉"
    })
    void wordsAreFoundHoweverTheyAreWritten(String words, String text) {
        assertThat(finds(words, text)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"鸭烤, 我喜欢北京烤鸭", "3.14, 3 of 14", "dark mode, dark chocolate", "*, a * b"})
    void otherWordsAreNot(String words, String text) {
        assertThat(finds(words, text)).isFalse();
    }

    @Test
    void aQuestionIsAboutItsSubjectUnlessItHasNone() {
        assertThat(Keywords.significant("When did Dana adopt the puppy?")).isEqualTo(Keywords.all("Dana adopt puppy"));
        assertThat(Keywords.significant("The Who")).isEqualTo(Keywords.all("the who"));
    }

    @ParameterizedTest
    @CsvSource({
        "Wann hat sie den Hund gekauft?, Hund gekauft",
        "Où est l'ordinateur de Marie ?, ordinateur Marie",
        "¿Dónde vive el hermano de Ana?, vive hermano Ana",
        "Gdzie jest mój samochód?, samochód",
        "Есть ли собака у Марины?, собака Марина",
        "أين السيارة؟, سيارة",
        "Ayşe nerede çalışıyor?, Ayşe çalışıyor",
        "지갑은 어디에, 지갑",
        "When did the son die in the war?, son die war",
        "war hat man, war hat man",
        "Did Dan pour a den for Ben?, Dan pour den Ben"
    })
    void functionWordsAreLeftOutInTheLanguageOfTheQuestionAlone(String question, String subject) {
        assertThat(Keywords.significant(question)).isEqualTo(Keywords.all(subject));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"I took my son to Los Angeles, and we had a great time", "Prefers dark roast", "Thanks Mel!"})
    void englishHasOneIdForEachWord(String text) {
        assertThat(Keywords.weigh(text).weights().keySet()).isEqualTo(Keywords.all(text));
    }

    @Test
    void aLongTextInNoLanguageIsNotStemmedInAllOfThem() {
        String log = "kubectl nginx podspec etcd ".repeat(100);

        assertThat(Keywords.weigh(log).weights()).hasSize(4);
    }

    @Test
    void aWordWeighsMoreWhenRepeatedAndLessInALongTextButNeverNothing() {
        int word = Keywords.all("tulip").iterator().next();
        Function<String, Integer> weight =
                text -> Keywords.weigh(text).weights().get(word);

        assertThat(weight.apply("tulip tulip rose")).isGreaterThan(weight.apply("tulip lily rose"));
        assertThat(weight.apply("tulip" + " rose".repeat(50_000))).isPositive().isLessThan(weight.apply("tulip rose"));
    }
}
