package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.util.FixedBitSet;

/** The keyword scores of a segment's matching documents. It allocates room only for those, not the whole segment. */
final class KeywordScores {

    private final long[] selected;

    /** For each 64 documents, how many selected ones come before them. */
    private final int[] before;

    private final float[] scores;

    KeywordScores(MatchingDocuments.Part part, WordPostings stored, Map<Integer, Double> words) throws IOException {
        this.selected = part.bits().getBits();
        this.before = new int[selected.length];
        for (int word = 1; word < selected.length; word++) {
            before[word] = before[word - 1] + Long.bitCount(selected[word - 1]);
        }
        this.scores = new float[part.size()];
        for (Map.Entry<Integer, Double> word : words.entrySet()) {
            float asked = word.getValue().floatValue();
            stored.visit(word.getKey(), (doc, weight) -> scores[slot(doc)] += asked * (float) weight);
        }
    }

    float of(int doc) {
        return scores[slot(doc)];
    }

    void offerTo(TopDocuments best, int part, FixedBitSet among, NumericDocValues created) throws IOException {
        int slot = 0;
        for (int word = 0; word < selected.length; word++) {
            for (long left = selected[word]; left != 0; left &= left - 1) {
                float score = scores[slot++];
                if (score > 0 && (among.getBits()[word] & Long.lowestOneBit(left)) != 0) {
                    best.offer(part, (word << 6) + Long.numberOfTrailingZeros(left), score, created);
                }
            }
        }
    }

    private int slot(int doc) {
        return before[doc >> 6] + Long.bitCount(selected[doc >> 6] & ((1L << doc) - 1));
    }
}
