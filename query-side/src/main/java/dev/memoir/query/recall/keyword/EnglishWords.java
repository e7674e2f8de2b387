package dev.memoir.query.recall.keyword;

import java.util.Set;
import org.apache.lucene.analysis.en.EnglishPossessiveFilter;
import org.apache.lucene.analysis.en.KStemFilter;
import org.apache.lucene.analysis.snowball.SnowballFilter;
import org.tartarus.snowball.ext.EnglishStemmer;

/** Stems English words, and tells them from others by the dictionary in Lucene's KStem. */
final class EnglishWords {

    private static final WordFilter STEMMER =
            new WordFilter(word -> new SnowballFilter(new EnglishPossessiveFilter(word), new EnglishStemmer()));

    private static final WordFilter KSTEM = new WordFilter(KStemFilter::new);

    /** The dictionary is private, but KStem takes this suffix off only if what remains is in it. */
    private static final String SUFFIX = "ment";

    /** Common words that the dictionary lacks, being new or informal. */
    private static final Set<String> UNLISTED = Set.of(
            "app",
            "apps",
            "blog",
            "children",
            "eh",
            "em",
            "email",
            "emails",
            "etc",
            "ha",
            "im",
            "ok",
            "online",
            "tv",
            "um",
            "ya",
            "yo");

    private EnglishWords() {}

    static String stem(String folded) {
        return STEMMER.first(folded);
    }

    /** Whether a word in lower case is in the dictionary, or is a regular form of one that is. */
    static boolean contains(String word) {
        boolean inflected = word.endsWith("s") || word.endsWith("ed") || word.endsWith("ing") || word.endsWith("ly");
        return UNLISTED.contains(word) || isListed(word) || (inflected && isListed(KSTEM.first(word)));
    }

    /** "Payment" is listed itself and so keeps its suffix, which hides "pay". */
    private static boolean isListed(String word) {
        return losesSuffix(word) || losesSuffix(word + SUFFIX);
    }

    private static boolean losesSuffix(String word) {
        String longer = word + SUFFIX;
        return !KSTEM.first(longer).equals(longer);
    }
}
