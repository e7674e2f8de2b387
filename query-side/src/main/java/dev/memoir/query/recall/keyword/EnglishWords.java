package dev.memoir.query.recall.keyword;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

    /** The stems of the first words that were found in the dictionary. Most of any English text is among them. */
    private static final Map<String, String> STEMS = new ConcurrentHashMap<>();

    private static final int KEPT_WORDS = 20_000;
    private static final int LONGEST_KEPT = 24;

    private EnglishWords() {}

    static String stem(String folded) {
        String known = STEMS.get(folded);
        return known == null ? STEMMER.first(folded) : known;
    }

    /** Whether a word in lower case is in the dictionary, or is a regular form of one that is. */
    static boolean contains(String word) {
        if (STEMS.containsKey(word)) {
            return true;
        }
        boolean found = lookUp(word);
        if (found && word.length() <= LONGEST_KEPT && STEMS.size() < KEPT_WORDS) {
            STEMS.put(word, STEMMER.first(word));
        }
        return found;
    }

    private static boolean lookUp(String word) {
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
