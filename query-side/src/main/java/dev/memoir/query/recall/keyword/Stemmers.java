package dev.memoir.query.recall.keyword;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import morfologik.stemming.Dictionary;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.morfologik.MorfologikFilter;
import org.apache.lucene.analysis.pattern.PatternReplaceFilter;
import org.apache.lucene.analysis.snowball.SnowballFilter;
import org.tartarus.snowball.SnowballStemmer;
import org.tartarus.snowball.ext.TurkishStemmer;

/** Makes functions from a word in lower case to its stems, out of Lucene's stemmers and dictionaries. */
final class Stemmers {

    private Stemmers() {}

    static Function<String, List<String>> filter(UnaryOperator<TokenStream> filters) {
        return new WordFilter(filters)::all;
    }

    static Function<String, List<String>> snowball(Supplier<SnowballStemmer> stemmer) {
        return filter(word -> new SnowballFilter(word, stemmer.get()));
    }

    /** Also removes letters that the stemmer leaves in some forms of a word and not in others. */
    static Function<String, List<String>> without(String letters, UnaryOperator<TokenStream> stemmer) {
        Pattern pattern = Pattern.compile(letters);
        return filter(word -> new PatternReplaceFilter(stemmer.apply(word), pattern, "", false));
    }

    /** The stemmer cuts "arabalar" to "araba", but cuts "araba" further. So the word itself is a stem too. */
    static Function<String, List<String>> turkish() {
        WordFilter stemmer = new WordFilter(word -> new SnowballFilter(word, new TurkishStemmer()));
        return word -> {
            String stem = stemmer.first(word);
            return stem.length() < 2 ? List.of(word) : List.of(word, stem);
        };
    }

    static Function<String, List<String>> polish() {
        return withNames(new WordFilter(MorfologikFilter::new));
    }

    static Function<String, List<String>> ukrainian() {
        return withNames(new WordFilter(word -> new MorfologikFilter(word, Ukrainian.DICTIONARY)));
    }

    /** A dictionary lists names with their capital. */
    private static Function<String, List<String>> withNames(WordFilter dictionary) {
        return word -> {
            List<String> lemmas = new ArrayList<>(dictionary.all(word));
            lemmas.addAll(dictionary.all(Character.toUpperCase(word.charAt(0)) + word.substring(1)));
            return lemmas;
        };
    }

    /** Holds the dictionary, so that it is read only when a Cyrillic word needs it. */
    private static final class Ukrainian {
        static final Dictionary DICTIONARY = read();

        private static Dictionary read() {
            try {
                return Dictionary.read(
                        Objects.requireNonNull(Ukrainian.class.getResource("/ua/net/nlp/ukrainian.dict")));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
