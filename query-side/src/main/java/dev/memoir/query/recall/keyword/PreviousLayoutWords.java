package dev.memoir.query.recall.keyword;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads a search for an index that the last release filled. That release kept "l'avion" and "v2.1" whole, read "C++" as
 * "C", and had no word for a date. Entries that were added since the upgrade have today's ids, so a word has both.
 */
public final class PreviousLayoutWords {

    private static final Pattern SYMBOLS = Pattern.compile("(?:\\+\\+|#)$");

    private PreviousLayoutWords() {}

    public static List<QueryWord> ofSearch(String words) {
        return WordSplitter.ofQuery(words).stream()
                .map(PreviousLayoutWords::withPreviousId)
                .distinct()
                .toList();
    }

    private static QueryWord withPreviousId(WrittenWord word) {
        QueryWord today = QueryWord.of(word, Language.writtenIn(word.script()));
        Set<Integer> others = new HashSet<>(today.stems());
        String indexed = SYMBOLS.matcher(WrittenWord.fold(word.token())).replaceFirst("");
        others.add(WordIds.of(EnglishWords.stem(indexed)));
        others.remove(today.plain());
        return new QueryWord(today.plain(), today.main(), Set.copyOf(others), today.parts());
    }
}
