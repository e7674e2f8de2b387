package dev.memoir.query.recall.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordFormsTest {

    @ParameterizedTest
    @CsvFileSource(resources = "word-forms.tsv", delimiter = '\t')
    void aTextIsFoundByOtherFormsOfItsWordsAndNotByOtherWords(ArgumentsAccessor row) {
        String text = row.getString(0);
        List<String> finding = List.of(row.getString(1).split(", "));
        List<String> missing = row.size() < 3
                ? List.of()
                : List.of(row.getString(2).substring(2).split(", "));

        assertThat(finding)
                .as(text)
                .filteredOn(words -> !KeywordsTest.finds(words, text))
                .isEmpty();
        assertThat(missing)
                .as(text)
                .filteredOn(words -> KeywordsTest.finds(words, text))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"car", "pay", "movements", "walked", "children", "quickly"})
    void theEnglishDictionaryIsReachedThroughKStem(String word) {
        assertThat(EnglishWords.contains(word)).isTrue();
        assertThat(EnglishWords.contains("zq" + word)).isFalse();
    }
}
