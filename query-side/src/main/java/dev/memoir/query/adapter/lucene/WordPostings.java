package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** The words of the selected documents in one segment. It looks each word up once, and serves one thread. */
final class WordPostings {

    interface Visitor {
        void visit(int doc, int weight);
    }

    private final FixedBitSet selected;
    private final TermsEnum terms;
    private final Map<Integer, Optional<TermState>> found = new HashMap<>();
    private @Nullable PostingsEnum reusable;

    WordPostings(MatchingDocuments.Part part) throws IOException {
        this.selected = part.bits();
        this.terms = Terms.getTerms(part.segment(), WordField.NAME).iterator();
    }

    /** The matches that have at least one word of each set. */
    static MatchingDocuments havingAnyOfEach(MatchingDocuments matches, List<Set<Integer>> words) throws IOException {
        MatchingDocuments left = matches;
        for (Set<Integer> any : words) {
            List<MatchingDocuments.Part> parts = new ArrayList<>();
            for (MatchingDocuments.Part part : left.parts()) {
                FixedBitSet bits = new FixedBitSet(part.bits().length());
                WordPostings postings = new WordPostings(part);
                for (int word : any) {
                    postings.visit(word, (doc, weight) -> bits.set(doc));
                }
                int size = bits.cardinality();
                if (size > 0) {
                    parts.add(new MatchingDocuments.Part(part.segment(), bits, size));
                }
            }
            left = new MatchingDocuments(parts);
        }
        return left;
    }

    /** Visits the selected documents that have a word, in order, and counts them. */
    int visit(int word, Visitor visitor) throws IOException {
        if (!seek(word)) {
            return 0;
        }
        PostingsEnum postings = terms.postings(reusable, PostingsEnum.FREQS);
        reusable = postings;
        int count = 0;
        int doc = postings.nextDoc();
        while (doc != DocIdSetIterator.NO_MORE_DOCS) {
            int next = selected.nextSetBit(doc);
            if (next == doc) {
                visitor.visit(doc, postings.freq());
                count++;
                doc = postings.nextDoc();
            } else {
                doc = next == DocIdSetIterator.NO_MORE_DOCS ? next : postings.advance(next);
            }
        }
        return count;
    }

    private boolean seek(int word) throws IOException {
        BytesRef term = new BytesRef(WordField.text(word));
        Optional<TermState> state = found.get(word);
        if (state == null) {
            state = terms.seekExact(term) ? Optional.of(terms.termState()) : Optional.empty();
            found.put(word, state);
        } else if (state.isPresent()) {
            terms.seekExact(term, state.get());
        }
        return state.isPresent();
    }
}
