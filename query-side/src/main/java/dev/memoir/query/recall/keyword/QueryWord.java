package dev.memoir.query.recall.keyword;

import java.lang.Character.UnicodeScript;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A word of a question or a search, as the ids that a text may have it under.
 *
 * @param plain its id in any text that has this form of it, or an English inflection
 * @param main its id in {@link Keywords#all}
 * @param stems its ids in texts of other languages than English
 * @param parts the plain ids of its words, if it is an identifier
 */
public record QueryWord(int plain, int main, Set<Integer> stems, List<Integer> parts) {

    static QueryWord of(WrittenWord word, List<Language> languages) {
        int plain = WordIds.plain(word);
        int main = WordIds.main(word);
        Set<Integer> stems = new HashSet<>();
        if (word.isOrdinary()) {
            boolean notEnglish = word.script() == UnicodeScript.LATIN
                    && !languages.isEmpty()
                    && !EnglishWords.contains(word.lower());
            for (String stem : WordIds.stems(word, languages)) {
                stems.add(WordIds.of(stem));
                if (notEnglish) {
                    stems.add(WordIds.maybeStem(stem.substring(stem.indexOf(' ') + 1)));
                }
            }
        }
        stems.add(WordIds.sameForm(plain));
        stems.add(main);
        stems.remove(plain);
        return new QueryWord(plain, main, Set.copyOf(stems), WordIds.parts(word));
    }

    /** A word that has no other forms. */
    public static QueryWord exactly(int id) {
        return new QueryWord(id, id, Set.of(), List.of());
    }

    /** Whether it was stemmed in some language other than English. */
    public boolean mayBeInflected() {
        return stems.stream().anyMatch(stem -> stem != WordIds.sameForm(plain));
    }

    /** A text has this word if it has an id from each of these sets: the word in some form, or all of its parts. */
    public List<Set<Integer>> required() {
        Set<Integer> whole = new HashSet<>(stems);
        whole.add(plain);
        return parts.isEmpty()
                ? List.of(whole)
                : parts.stream().map(part -> with(whole, part)).toList();
    }

    private static Set<Integer> with(Set<Integer> ids, int another) {
        Set<Integer> more = new HashSet<>(ids);
        more.add(another);
        return more;
    }
}
