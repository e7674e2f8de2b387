package dev.memoir.query.adapter.lucene;

import java.util.Iterator;
import java.util.Map;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.TermFrequencyAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;

/** An entry's words as postings: a word's id is the term, and its weight is the frequency. */
final class WordField {

    static final String NAME = "words";
    private static final FieldType TYPE = new FieldType();

    static {
        TYPE.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
        TYPE.setOmitNorms(true);
        TYPE.freeze();
    }

    private WordField() {}

    static Field of(Map<Integer, Integer> words) {
        return new Field(NAME, new Weighted(words), TYPE);
    }

    static String text(int word) {
        return Integer.toUnsignedString(word, Character.MAX_RADIX);
    }

    private static final class Weighted extends TokenStream {
        private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
        private final TermFrequencyAttribute frequency = addAttribute(TermFrequencyAttribute.class);
        private final Iterator<Map.Entry<Integer, Integer>> words;

        Weighted(Map<Integer, Integer> words) {
            this.words = words.entrySet().iterator();
        }

        @Override
        public boolean incrementToken() {
            if (!words.hasNext()) {
                return false;
            }
            Map.Entry<Integer, Integer> word = words.next();
            clearAttributes();
            term.append(text(word.getKey()));
            frequency.setTermFrequency(word.getValue());
            return true;
        }
    }
}
