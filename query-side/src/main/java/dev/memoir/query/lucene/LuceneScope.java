package dev.memoir.query.lucene;

import dev.memoir.query.index.Hit;
import dev.memoir.query.index.IndexScope;
import dev.memoir.query.index.Probe;
import dev.memoir.query.store.Measure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.DataInput;

/** One search of the Lucene index. */
final class LuceneScope implements IndexScope {

    private final Shelf<?> shelf;
    private final Snapshot snapshot;
    private final Selection selection;
    private final Sketches sketches;

    LuceneScope(Shelf<?> shelf, Snapshot snapshot, Selection selection, Sketches sketches) {
        this.shelf = shelf;
        this.snapshot = snapshot;
        this.selection = selection;
        this.sketches = sketches;
    }

    @Override
    public long size() {
        return selection.size();
    }

    @Override
    public Map<Integer, Long> frequencies(Set<Integer> words) {
        return shelf.attempt(() -> {
            Map<Integer, Long> frequencies = new HashMap<>();
            for (int word : words) {
                long count = 0;
                for (Selection.Part part : selection.parts()) {
                    count += WordField.visit(part, word, (doc, weight) -> {});
                }
                frequencies.put(word, count);
            }
            return frequencies;
        });
    }

    @Override
    public List<Hit> candidates(Probe probe, int depth) {
        return shelf.attempt(() -> {
            List<KeywordScores> keywords = new ArrayList<>();
            List<SortedSet<Integer>> chosen = new ArrayList<>();
            Best byWords = new Best(depth);
            for (Selection.Part part : selection.parts()) {
                KeywordScores scores = new KeywordScores(part, probe.words());
                scores.offerTo(byWords, keywords.size(), created(part));
                keywords.add(scores);
                chosen.add(new TreeSet<>());
            }
            byWords.kept().forEach(best -> chosen.get(best.part()).add(best.doc()));
            if (probe.vector() != null) {
                nearest(probe.vector(), depth)
                        .forEach(best -> chosen.get(best.part()).add(best.doc()));
            }
            List<Hit> hits = new ArrayList<>();
            for (int i = 0; i < chosen.size(); i++) {
                hits.addAll(hits(selection.parts().get(i), chosen.get(i), probe, keywords.get(i)));
            }
            return hits;
        });
    }

    private Collection<Best.Scored> nearest(float[] vector, int depth) throws IOException {
        Best nearest = new Best(depth);
        List<DocIdSetIterator> shortlist = sketches.shortlist(selection, vector, depth);
        for (int i = 0; i < shortlist.size(); i++) {
            Selection.Part part = selection.parts().get(i);
            VectorField vectors = new VectorField(part.segment());
            NumericDocValues created = created(part);
            DocIdSetIterator docs = shortlist.get(i);
            for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
                nearest.offer(i, doc, vectors.cosine(doc, vector), created);
            }
        }
        return nearest.kept();
    }

    private static List<Hit> hits(Selection.Part part, SortedSet<Integer> docs, Probe probe, KeywordScores keywords)
            throws IOException {
        List<Hit> hits = new ArrayList<>();
        BinaryDocValues cards = DocValues.getBinary(part.segment(), LuceneIndex.CARD);
        VectorField vectors = new VectorField(part.segment());
        for (int doc : docs) {
            double cosine = probe.vector() == null ? Double.NaN : vectors.cosine(doc, probe.vector());
            DataInput card = Packing.read(cards, doc);
            hits.add(new Hit(card.readString(), cosine, keywords.of(doc), Packing.readMeasures(card)));
        }
        return hits;
    }

    private static NumericDocValues created(Selection.Part part) throws IOException {
        return DocValues.getNumeric(part.segment(), Measure.CREATED.name());
    }

    @Override
    public void close() {
        snapshot.close();
    }
}
