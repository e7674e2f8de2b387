package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.apache.lucene.index.NumericDocValues;

/** Keeps the highest-scoring documents of those that it is offered. Of two that tie, the newer wins. */
final class TopDocuments {

    record Scored(int part, int doc, float score, long created) {}

    private final int depth;
    private final PriorityQueue<Scored> kept =
            new PriorityQueue<>(Comparator.comparingDouble(Scored::score).thenComparingLong(Scored::created));
    private float floor = Float.NEGATIVE_INFINITY;

    TopDocuments(int depth) {
        this.depth = depth;
    }

    /** Documents of one part come in rising order, with the same {@code created}. A score of NaN is ignored. */
    void offer(int part, int doc, float score, NumericDocValues created) throws IOException {
        if (score >= floor) {
            kept.add(new Scored(part, doc, score, created.advanceExact(doc) ? created.longValue() : 0));
            if (kept.size() > depth) {
                kept.remove();
                floor = kept.element().score();
            }
        }
    }

    Collection<Scored> kept() {
        return kept;
    }
}
