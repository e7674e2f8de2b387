package dev.memoir.query.recall.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A stemmer that failed on some odd word would stop the index's projection. */
class AnyTextTest {

    private static final List<String> ALPHABETS = List.of(
            "aeinrstlcdgjV",
            "aeslnİıIğüß'’ʼéłãœ",
            "cCfvV12.+#_aB",
            "аеиймяьёіїъ'́",
            "αεηιουσςντάΐΜ",
            "الوبةيهنتـَّ",
            "서울은에를이다하들1",
            "北京のラー🎉กาΩ\u200d\u00ad");

    @Test
    void anyTextInOneAlphabetIsAnalysedAndFoundByItself() {
        Random random = new Random(7);
        for (int i = 0; i < 5000; i++) {
            String alphabet = ALPHABETS.get(random.nextInt(ALPHABETS.size()));
            String text = Stream.generate(() -> word(alphabet, random))
                    .limit(1 + random.nextInt(4))
                    .collect(Collectors.joining(" "));

            assertThat(Keywords.weigh(text).weights().values()).allMatch(weight -> weight >= 1 && weight <= 1000);
            assertThat(TextLanguage.of(text)).isNotEmpty();
            assertThat(KeywordsTest.finds(text, text))
                    .as(text)
                    .isEqualTo(!Keywords.ofQuestion(text).isEmpty());
        }
    }

    private static String word(String alphabet, Random random) {
        int[] letters = alphabet.codePoints().toArray();
        int[] word = random.ints(1 + random.nextInt(8), 0, letters.length)
                .map(place -> letters[place])
                .toArray();
        return new String(word, 0, word.length);
    }
}
