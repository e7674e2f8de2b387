package dev.memoir.query.recall.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeywordsTest {

    private static boolean finds(String words, String text) {
        return !Keywords.all(words).isEmpty()
                && Keywords.weigh(text).weights().keySet().containsAll(Keywords.all(words));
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

    @Test
    void aWordWeighsMoreWhenRepeatedAndLessInALongTextButNeverNothing() {
        int word = Keywords.all("tulip").iterator().next();
        Function<String, Integer> weight =
                text -> Keywords.weigh(text).weights().get(word);

        assertThat(weight.apply("tulip tulip rose")).isGreaterThan(weight.apply("tulip lily rose"));
        assertThat(weight.apply("tulip" + " rose".repeat(50_000))).isPositive().isLessThan(weight.apply("tulip rose"));
    }
}
