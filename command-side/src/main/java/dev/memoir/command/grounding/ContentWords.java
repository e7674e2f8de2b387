package dev.memoir.command.grounding;

import dev.memoir.common.text.WordSets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Splits a text into sentences and words, and reduces the words that carry meaning to stems that can be compared. */
public final class ContentWords {
    /** These scripts have no spaces, or join endings to their words, so each of their characters counts as a word. */
    private static final String UNSPACED = "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}\\p{IsThai}";

    static final Pattern WORD = Pattern.compile("[" + UNSPACED + "]|[\\p{L}\\p{M}\\p{N}&&[^" + UNSPACED + "]]++");

    /** How a statement refers to the person who spoke. */
    static final Set<String> THE_USER = WordSets.of("""
            user users customer speaker person nutzer nutzerin nutzers benutzer benutzerin benutzers utilisateur utilisatrice
            usuario usuaria utente utilizador gebruiker пользователь пользователя 用 户""");

    static final Set<String> FUNCTION_WORDS = WordSets.of("""
            a an the this that these those i me he him she it we us they them you his her its our their my your there here
            is are was were be been being am has have had having do does did can could will would should must may might
            also too very really just longer any anymore ever even yet more much many such
            on in at to of for from with by as about after before during since until into over under up out every each all some both
            and or but so if when while because then than which who what how where why yes please always often usually sometimes
            s t m d ll ve re
            der die das den dem des ein eine einen einem einer ich er sie es wir mein meine sein seine ihr ihre ist sind bin hat habe
            und oder im am seit mit von zu mehr le la les l un une je j il elle nous mon ma sa son ses est suis ai et de du au en plus
            el los las una yo ella mi su sus y del que ya lo gli io sono e di o os um uma eu ele ela het een ik hij zij mijn zijn van
            я он она мы у в и его ее 我 的 了 是""");

    private static final int STEM_LENGTH = 5;
    private static final Pattern SENTENCE_END = Pattern.compile("(?<=[.!?])\\s+|(?<=[。！？])|\\n");
    private static final Pattern ACCENT = Pattern.compile("[\\u0300-\\u036f]");
    private static final Pattern CONTRACTED_NOT = Pattern.compile(
            "\\b(?:can['’]?t|won['’]t|(do|does|did|is|are|was|were|has|have|had|could|would|should|must|need|ai)n['’]?t)\\b");
    private static final Pattern ENDING = Pattern.compile("(?<=...)(?:ing|ied|ies|ed|es|(?<!s)s|e|y)$");
    private static final Pattern DOUBLED_LETTER = Pattern.compile("(?<=..)(\\p{L})\\1$");

    private ContentWords() {}

    public static List<String> sentences(String text) {
        return Arrays.stream(SENTENCE_END.split(text))
                .map(String::strip)
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    /** Every word in order, in lower case and without accents. A word such as "don't" becomes "not". */
    public static List<String> words(String text) {
        return WORD.matcher(CONTRACTED_NOT.matcher(fold(text)).replaceAll("not"))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** The stems of the words that carry meaning. */
    public static Set<String> stems(String text) {
        return words(text).stream()
                .filter(ContentWords::carriesMeaning)
                .map(ContentWords::stem)
                .collect(Collectors.toSet());
    }

    /** A list of words, in the form that {@link #words} gives them. */
    public static Set<String> vocabulary(String spaced) {
        return Set.copyOf(words(spaced));
    }

    static boolean carriesMeaning(String word) {
        return !FUNCTION_WORDS.contains(word) && !THE_USER.contains(word) && !Negations.WORDS.contains(word);
    }

    static String stem(String word) {
        String base =
                DOUBLED_LETTER.matcher(ENDING.matcher(word).replaceFirst("")).replaceFirst("$1");
        return base.substring(0, Math.min(STEM_LENGTH, base.length()));
    }

    static String fold(String text) {
        String bare =
                ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
        return Normalizer.normalize(bare, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
