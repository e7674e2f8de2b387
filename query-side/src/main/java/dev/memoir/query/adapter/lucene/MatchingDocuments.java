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

    /** The matches in one segment. */
    record Part(LeafReader segment, FixedBitSet bits, int size) {

        DocIdSetIterator docs() {
            return new BitSetIterator(bits, size);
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
        // Values are complemented for a descending order, so that the least always come first.
        Comparator<SortedDocument> first =
                Comparator.comparingLong(SortedDocument::value).thenComparingLong(SortedDocument::tie);
        PriorityQueue<SortedDocument> kept = new PriorityQueue<>(first.reversed());
        for (Part part : parts) {
            NumericDocValues values =
                    DocValues.getNumeric(part.segment(), order.measure().name());
            NumericDocValues ties = DocValues.getNumeric(part.segment(), KeyTable.HASH);
            DocIdSetIterator docs = part.docs();
            for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
                long raw = values.advanceExact(doc) ? values.longValue() : 0;
                long value = order.descending() ? ~raw : raw;
                if (kept.size() < wanted || value <= kept.element().value()) {
                    kept.add(new SortedDocument(
                            part.segment(), doc, value, ties.advanceExact(doc) ? ties.longValue() : 0));
                    if (kept.size() > wanted) {
                        kept.remove();
                    }
                }
            }
        }
        return kept.stream().sorted(first).skip(offset).toList();
    }
}
