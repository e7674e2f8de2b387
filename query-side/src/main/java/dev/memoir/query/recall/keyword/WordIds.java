package dev.memoir.query.recall.keyword;

import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/** The ids that a word has in the index. Each kind of id has a prefix of its own, so that no two kinds match. */
final class WordIds {

    private WordIds() {}

    /** Every word has this id, in any language: it ignores case, accents and English endings. */
    static int plain(WrittenWord word) {
        return of(EnglishWords.stem(word.folded()));
    }

    /** The plain ids of an identifier's words. */
    static List<Integer> parts(WrittenWord word) {
        List<Integer> parts = new ArrayList<>();
        CodeWords.partsOf(word.text()).forEach(part -> parts.add(plain(WrittenWord.of(part, false))));
        return parts;
    }

    /** The one id that best stands for a word alone: a stem, if its script suggests a language, or else the plain id. */
    static int main(WrittenWord word) {
        List<Language> languages = Language.writtenIn(word.script());
        List<String> stems = word.script() == UnicodeScript.LATIN || languages.isEmpty() || !word.isOrdinary()
                ? List.of()
                : languages.get(0).stemsOf(word);
        return stems.isEmpty() ? plain(word) : of(stems.get(0));
    }

    /** Stands beside a word's stems, for a question that has the same form but is taken for another language. */
    static int sameForm(int plain) {
        return of("form " + plain);
    }

    /** Marks an English word in a text that may not be English, such as "Kind". Only other words look for it. */
    static int maybeStem(String folded) {
        return of("maybe " + folded);
    }

    /** A word's stems in those of the languages that have its letters. */
    static Set<String> stems(WrittenWord word, List<Language> languages) {
        Set<String> stems = new HashSet<>();
        for (Language language : languages) {
            if (language.canSpell(word)) {
                stems.addAll(language.stemsOf(word));
            }
        }
        return stems;
    }

    /** Sparse vectors have 32 bits for a word. */
    static int of(String word) {
        return StringHelper.murmurhash3_x86_32(new BytesRef(word), 0);
    }
}
