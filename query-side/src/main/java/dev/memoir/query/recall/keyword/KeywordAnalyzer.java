package dev.memoir.query.recall.keyword;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.cjk.CJKWidthFilter;
import org.apache.lucene.analysis.en.EnglishPossessiveFilter;
import org.apache.lucene.analysis.icu.ICUFoldingFilter;
import org.apache.lucene.analysis.icu.segmentation.DefaultICUTokenizerConfig;
import org.apache.lucene.analysis.icu.segmentation.ICUTokenizer;
import org.apache.lucene.analysis.snowball.SnowballFilter;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.tartarus.snowball.ext.EnglishStemmer;

/**
 * Splits text into words, folds case and accents, and stems English. Chinese, Japanese and Korean become overlapping
 * pairs of characters; Thai, Lao, Khmer and Burmese are split by dictionary.
 */
final class KeywordAnalyzer extends Analyzer {

    /** Also gives single characters, so that a question of one character finds them. */
    static final KeywordAnalyzer STORING = new KeywordAnalyzer(true);

    static final KeywordAnalyzer ASKING = new KeywordAnalyzer(false);

    private static final int PAIRED_SCRIPTS =
            CJKBigramFilter.HAN | CJKBigramFilter.HIRAGANA | CJKBigramFilter.KATAKANA | CJKBigramFilter.HANGUL;

    /** Unicode keeps {@code example.com} and {@code user_id} whole, but people look for their parts. */
    private static final Pattern JOINER = Pattern.compile("_|(?<=\\p{L})\\.(?=\\p{L})");

    private final boolean singleCharacters;

    private KeywordAnalyzer(boolean singleCharacters) {
        this.singleCharacters = singleCharacters;
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
        Tokenizer tokenizer = new ICUTokenizer(new DefaultICUTokenizerConfig(false, true));
        TokenStream words = new CJKBigramFilter(new CJKWidthFilter(tokenizer), PAIRED_SCRIPTS, singleCharacters);
        words = new EnglishPossessiveFilter(new ICUFoldingFilter(words));
        return new TokenStreamComponents(tokenizer, new SnowballFilter(words, new EnglishStemmer()));
    }

    List<String> words(String text) {
        String plain =
                JOINER.matcher(Normalizer.normalize(text, Normalizer.Form.NFC)).replaceAll(" ");
        List<String> words = new ArrayList<>();
        try (TokenStream stream = tokenStream("", plain)) {
            CharTermAttribute word = stream.addAttribute(CharTermAttribute.class);
            stream.reset();
            while (stream.incrementToken()) {
                if (!word.isEmpty()) {
                    words.add(word.toString());
                }
            }
            stream.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return words;
    }
}
