package dev.memoir.query.recall.keyword;

import java.lang.Character.UnicodeScript;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Tells roughly what a text is written in. */
public final class TextLanguage {

    public static final String ENGLISH = "en";

    private TextLanguage() {}

    /**
     * An ISO 639-1 code for a language in Latin letters, or else the name of the script, such as "CYRILLIC". It is
     * "LATIN" for an unknown language, and "COMMON" for symbols alone. Names, terms and numbers count as English.
     */
    public static String of(String text) {
        List<WrittenWord> words = WordSplitter.ofStored(text);
        Map<UnicodeScript, Integer> letters = new EnumMap<>(UnicodeScript.class);
        words.stream()
                .filter(word -> word.script() != UnicodeScript.COMMON)
                .forEach(word -> letters.merge(word.script(), word.text().length(), Integer::sum));
        if (letters.isEmpty()) {
            return text.chars().anyMatch(Character::isDigit) ? ENGLISH : UnicodeScript.COMMON.name();
        }
        // Other languages borrow English names and terms far more often than the reverse.
        letters.computeIfPresent(UnicodeScript.LATIN, (script, count) -> count / 3);
        UnicodeScript script = letters.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        if (script != UnicodeScript.LATIN) {
            boolean japanese = letters.containsKey(UnicodeScript.HIRAGANA) || script == UnicodeScript.KATAKANA;
            return (japanese ? UnicodeScript.HIRAGANA : script).name();
        }
        LanguageGuess guess = new LanguageGuess(words, script);
        return guess.isOtherProse()
                ? guess.best().stream().map(Language::code).findFirst().orElse(script.name())
                : ENGLISH;
    }
}
