package dev.memoir.query.recall.keyword;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.ko.KoreanTokenizer;
import org.apache.lucene.analysis.ko.POS;
import org.apache.lucene.analysis.ko.tokenattributes.PartOfSpeechAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/**
 * Takes particles and endings off the Korean words of a query. Stored text keeps them, because it is indexed by pairs
 * of syllables, and so is found by the start of a word. The dictionary is loaded for the first Korean query.
 */
final class KoreanParticles extends Analyzer {

    private static final KoreanParticles INSTANCE = new KoreanParticles();
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}+#]*");

    /** Particles, the copula, and the suffixes that make a verb or an adjective of a noun. */
    private static final Set<POS.Tag> AFTER_NOUNS = Set.of(POS.Tag.J, POS.Tag.VCP, POS.Tag.XSV, POS.Tag.XSA);

    private static final String PLURAL = "들";

    /** The dictionary lacks many names, and may read the end of one and its particle as another noun. */
    private static final Pattern PARTICLE_AFTER_NAME = Pattern.compile("(?<=[가-힣]{2})[의은는을를이가와과도]$");

    private KoreanParticles() {}

    static String removeFrom(String text) {
        return text.chars().noneMatch(KoreanParticles::isSyllable)
                ? text
                : WORD.matcher(text).replaceAll(word -> Matcher.quoteReplacement(INSTANCE.bare(word.group())));
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
        return new TokenStreamComponents(new KoreanTokenizer(
                TokenStream.DEFAULT_TOKEN_ATTRIBUTE_FACTORY, null, KoreanTokenizer.DecompoundMode.NONE, false));
    }

    private String bare(String word) {
        if (!isSyllable(word.charAt(word.length() - 1))) {
            return word;
        }
        int cut = word.length();
        int pieces = 0;
        try (TokenStream stream = tokenStream("", word)) {
            PartOfSpeechAttribute kind = stream.addAttribute(PartOfSpeechAttribute.class);
            OffsetAttribute place = stream.addAttribute(OffsetAttribute.class);
            stream.reset();
            while (stream.incrementToken()) {
                pieces++;
                int start = place.startOffset();
                boolean removable = start > 0 && isRemovable(kind.getLeftPOS(), word, start, cut < start);
                cut = removable ? Math.min(cut, start) : word.length();
            }
            stream.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return cut == word.length() && pieces > 1
                ? PARTICLE_AFTER_NAME.matcher(word).replaceFirst("")
                : word.substring(0, cut);
    }

    /** A verb keeps its ending if only one syllable would be left, which too many other words have. */
    private static boolean isRemovable(POS.Tag tag, String word, int start, boolean afterRemoved) {
        return AFTER_NOUNS.contains(tag)
                || (tag == POS.Tag.XSN && word.startsWith(PLURAL, start))
                || (tag == POS.Tag.E && (afterRemoved || start > 1));
    }

    private static boolean isSyllable(int letter) {
        return letter >= '가' && letter <= '힣';
    }
}
