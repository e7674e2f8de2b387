package dev.memoir.query.recall.keyword;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Runs one word at a time through some of Lucene's token filters. They are created on first use. */
final class WordFilter extends Analyzer {

    private final UnaryOperator<TokenStream> filters;

    WordFilter(UnaryOperator<TokenStream> filters) {
        this.filters = filters;
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
        Tokenizer tokenizer = new KeywordTokenizer();
        return new TokenStreamComponents(tokenizer, filters.apply(tokenizer));
    }

    /** A stemmer gives one result. A dictionary gives one for each word that this may be a form of. */
    List<String> all(String word) {
        List<String> results = new ArrayList<>(1);
        try (TokenStream stream = tokenStream("", word)) {
            CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
            stream.reset();
            while (stream.incrementToken()) {
                results.add(term.toString());
            }
            stream.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return results;
    }

    String first(String word) {
        return all(word).get(0);
    }
}
