package dev.memoir.common.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A text, reduced to what it says. Case, spacing, most punctuation, articles, contractions, and the few reorderings that
 * cannot change a meaning are taken out. Everything else counts, so that when in doubt two texts differ.
 *
 * @param words in the order written
 * @param reordered the same words, in the order that all harmless reorderings share
 * @param articles for each word that had an article, whether that was definite
 */
public record NormalizedText(List<String> words, List<String> reordered, Map<String, Boolean> articles) {

    public static NormalizedText of(String text) {
        Map<String, Boolean> articles = new HashMap<>();
        List<String> tokens = Articles.drop(Contractions.expand(WordTokens.of(text)), articles);
        return new NormalizedText(
                WordTokens.withoutPauses(tokens),
                WordTokens.withoutPauses(UnorderedLists.sort(LeadingPhrases.moveToEnd(tokens))),
                articles);
    }

    public boolean saysTheSameAs(NormalizedText other) {
        return (words.equals(other.words) || reordered.equals(other.reordered))
                // "An owner" is not "the owner", although either may be written without its article.
                && articles.entrySet().stream()
                        .allMatch(own -> other.articles
                                .getOrDefault(own.getKey(), own.getValue())
                                .equals(own.getValue()));
    }

    /** The words in alphabetical order, which is the same for all texts that say the same. */
    public List<String> bag() {
        return words.stream().sorted().toList();
    }
}
