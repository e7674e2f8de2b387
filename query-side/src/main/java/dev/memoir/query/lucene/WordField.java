package dev.memoir.query.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.TermFrequencyAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** An entry's words as postings: a word's id is the term, and its weight is the frequency. */
final class WordField {

    private static final String NAME = "words";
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

    interface Visitor {
        void visit(int doc, int weight);
    }

    /** Visits the selected documents that have a word, in order, and counts them. */
    static int visit(Selection.Part part, int word, Visitor visitor) throws IOException {
        PostingsEnum postings = part.segment().postings(new Term(NAME, text(word)), PostingsEnum.FREQS);
        if (postings == null) {
            return 0;
        }
        int count = 0;
        DocIdSetIterator both = ConjunctionUtils.intersectIterators(List.of(postings, part.docs()));
        for (int doc = both.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = both.nextDoc()) {
            visitor.visit(doc, postings.freq());
            count++;
        }
        return count;
    }

    static Selection havingAll(Selection selection, Set<Integer> words) throws IOException {
        Selection left = selection;
        for (int word : words) {
            List<Selection.Part> parts = new ArrayList<>();
            for (Selection.Part part : left.parts()) {
                FixedBitSet bits = new FixedBitSet(part.bits().length());
                int size = visit(part, word, (doc, weight) -> bits.set(doc));
                if (size > 0) {
                    parts.add(new Selection.Part(part.segment(), bits, size));
                }
            }
            left = new Selection(parts);
        }
        return left;
    }

    private static String text(int word) {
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
