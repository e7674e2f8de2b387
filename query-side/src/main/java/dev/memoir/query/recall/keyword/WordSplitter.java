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
import org.apache.lucene.analysis.icu.segmentation.DefaultICUTokenizerConfig;
import org.apache.lucene.analysis.icu.segmentation.ICUTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/**
 * Splits text into words. Chinese, Japanese and Korean become overlapping pairs of characters; Thai, Lao, Khmer and
 * Burmese are split by dictionary.
 */
final class WordSplitter extends Analyzer {

    /** Also gives single characters, so that a question of one character finds them. */
    private static final WordSplitter STORING = new WordSplitter(true);

    private static final WordSplitter ASKING = new WordSplitter(false);

    private static final int PAIRED_SCRIPTS =
            CJKBigramFilter.HAN | CJKBigramFilter.HIRAGANA | CJKBigramFilter.KATAKANA | CJKBigramFilter.HANGUL;

    /** Unicode keeps {@code example.com} and {@code user_id} whole, but people look for their parts. */
    private static final Pattern JOINER = Pattern.compile("_|(?<=\\p{L})\\.(?=\\p{L})");

    private static final String SENTENCE_ENDS = ".!?:\n\"“”„«»";

    private final boolean singleCharacters;

    private WordSplitter(boolean singleCharacters) {
        this.singleCharacters = singleCharacters;
    }

    static List<WrittenWord> ofStored(String text) {
        return STORING.split(plain(text));
    }

    static List<WrittenWord> ofQuery(String text) {
        return ASKING.split(KoreanParticles.removeFrom(plain(text)));
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
        Tokenizer tokenizer = new ICUTokenizer(new DefaultICUTokenizerConfig(false, true));
        return new TokenStreamComponents(
                tokenizer, new CJKBigramFilter(new CJKWidthFilter(tokenizer), PAIRED_SCRIPTS, singleCharacters));
    }

    private static String plain(String text) {
        return JOINER.matcher(Normalizer.normalize(text, Normalizer.Form.NFC)).replaceAll(" ");
    }

    private List<WrittenWord> split(String text) {
        List<WrittenWord> words = new ArrayList<>();
        try (TokenStream stream = tokenStream("", text)) {
            CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
            OffsetAttribute place = stream.addAttribute(OffsetAttribute.class);
            stream.reset();
            int previousEnd = 0;
            while (stream.incrementToken()) {
                boolean first = words.isEmpty() || endsSentence(text, previousEnd, place.startOffset());
                previousEnd = place.endOffset();
                WrittenWord word = WrittenWord.of(CodeWords.withSymbols(term.toString(), text, previousEnd), first);
                if (!word.folded().isEmpty()) {
                    words.add(word);
                }
            }
            stream.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return words;
    }

    private static boolean endsSentence(String text, int from, int to) {
        for (int i = from; i < to; i++) {
            if (SENTENCE_ENDS.indexOf(text.charAt(i)) >= 0) {
                return true;
            }
        }
        return false;
    }
}
