package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** The documents that match a clause, at one moment, segment by segment. */
record MatchingDocuments(List<Part> parts) {

    /** Doc values can be read only forwards, so a segment is read from its end in blocks of this many documents. */
    private static final int BLOCK = 1024;

    private static final Comparator<SortedDocument> LEAST_FIRST =
            Comparator.comparingLong(SortedDocument::value).thenComparingLong(SortedDocument::tie);

    /** The matches in one segment. */
    record Part(LeafReader segment, FixedBitSet bits, int size) {

        DocIdSetIterator docs() {
            return new BitSetIterator(bits, size);
        }

        /** One past the last match before a document, or 0 if there is none. */
        int endOfMatchesBefore(int doc) {
            return doc == 0 ? 0 : bits.prevSetBit(doc - 1) + 1;
        }
    }

    record SortedDocument(LeafReader segment, int doc, long value, long tie) {}

    long size() {
        return parts.stream().mapToLong(Part::size).sum();
    }

    long sum(Measure measure) throws IOException {
        long sum = 0;
        for (Part part : parts) {
            NumericDocValues values = DocValues.getNumeric(part.segment(), measure.name());
            DocIdSetIterator docs = part.docs();
            while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                sum += values.advanceExact(docs.docID()) ? values.longValue() : 0;
            }
        }
        return sum;
    }

    List<SortedDocument> sorted(Order order, int offset, int limit) throws IOException {
        long wanted = (long) offset + limit;
        if (limit == 0 || offset >= size()) {
            return List.of();
        }
        PriorityQueue<SortedDocument> kept = new PriorityQueue<>(LEAST_FIRST.reversed());
        for (int place = 0; place < parts.size(); place++) {
            Part part = parts.get(order.descending() ? parts.size() - 1 - place : place);
            // Later documents mostly have later times. Read first, they keep the others out of the queue.
            int block = order.descending() && part.size() > BLOCK
                    ? BLOCK
                    : part.bits().length();
            for (int end = part.endOfMatchesBefore(part.bits().length()); end > 0; ) {
                int start = Math.max(0, end - block);
                keepLeast(part, start, end, order, kept, wanted);
                end = part.endOfMatchesBefore(start);
            }
        }
        return kept.stream().sorted(LEAST_FIRST).skip(offset).toList();
    }

    private static void keepLeast(
            Part part, int from, int to, Order order, PriorityQueue<SortedDocument> kept, long wanted)
            throws IOException {
        NumericDocValues values =
                DocValues.getNumeric(part.segment(), order.measure().name());
        NumericDocValues ties = DocValues.getNumeric(part.segment(), KeyTable.HASH);
        DocIdSetIterator docs = part.docs();
        for (int doc = docs.advance(from); doc < to; doc = docs.nextDoc()) {
            long raw = values.advanceExact(doc) ? values.longValue() : 0;
            // Values are complemented for a descending order, so that the least always come first.
            long value = order.descending() ? ~raw : raw;
            if (kept.size() < wanted || value <= kept.element().value()) {
                kept.add(new SortedDocument(part.segment(), doc, value, ties.advanceExact(doc) ? ties.longValue() : 0));
                if (kept.size() > wanted) {
                    kept.remove();
                }
            }
        }
    }
}
