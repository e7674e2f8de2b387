package dev.memoir.query.recall.keyword;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each language's articles, prepositions, pronouns and question words. */
final class FunctionWords {

    private static final String LUCENE = "/org/apache/lucene/analysis/";
    private static final Pattern COMMENT = Pattern.compile("[|#].*");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private static final Set<String> ENGLISH =
            lucenes("snowball/english_stop.txt").collect(Collectors.toUnmodifiableSet());

    private static final Map<String, Set<Language>> OTHERS = others();

    private FunctionWords() {}

    static boolean isEnglish(WrittenWord word) {
        return ENGLISH.contains(word.lower());
    }

    /** The languages other than English in which a word is one. */
    static Set<Language> languagesOf(WrittenWord word) {
        return OTHERS.getOrDefault(word.isAscii() ? word.lower() : spelling(word.lower()), Set.of());
    }

    static Set<Language> languagesOfAffix(WrittenWord word) {
        return OTHERS.getOrDefault(word.affix(), Set.of());
    }

    /** Accents tell Latin words apart. In other scripts, writers and Lucene's lists often leave them out. */
    private static String spelling(String word) {
        return word.charAt(0) <= 'ɏ' ? word : WrittenWord.fold(word);
    }

    private static Map<String, Set<Language>> others() {
        Map<String, Language> byCode =
                Arrays.stream(Language.values()).collect(Collectors.toMap(Language::code, language -> language));
        Map<String, Set<Language>> languages = new HashMap<>();
        for (String line : lines("function-words.tsv")) {
            String[] row = line.split("\t", 3);
            Language language = Objects.requireNonNull(byCode.get(row[0]));
            Stream.concat(row[1].equals("-") ? Stream.empty() : lucenes(row[1]), SPACES.splitAsStream(row[2]))
                    .forEach(word -> languages
                            .computeIfAbsent(spelling(word), any -> EnumSet.noneOf(Language.class))
                            .add(language));
        }
        return languages;
    }

    private static Stream<String> lucenes(String list) {
        return lines(LUCENE + list).stream().flatMap(SPACES::splitAsStream);
    }

    private static List<String> lines(String resource) {
        try (InputStream in = Objects.requireNonNull(FunctionWords.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> COMMENT.matcher(line).replaceFirst("").strip())
                    .filter(line -> !line.isEmpty())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
