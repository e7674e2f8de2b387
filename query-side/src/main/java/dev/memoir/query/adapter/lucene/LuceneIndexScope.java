package dev.memoir.query.adapter.lucene;

import static java.util.Objects.requireNonNull;

import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexQuery;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.DataInput;

/** One search of the Lucene index. */
final class LuceneIndexScope implements IndexScope {

    private record Address(int part, int doc) {}

    private final AbstractLuceneStore<?> shelf;
    private final ReaderSnapshot snapshot;
    private final MatchingDocuments selection;
    private final SegmentCaches aids;
    private final List<WordPostings> words = new ArrayList<>();
    private final Map<String, Address> handedOut = new HashMap<>();
    private final Map<Map<Integer, Double>, List<KeywordScores>> keywordScores = new HashMap<>();

    LuceneIndexScope(
            AbstractLuceneStore<?> shelf, ReaderSnapshot snapshot, MatchingDocuments selection, SegmentCaches aids) {
        this.shelf = shelf;
        this.snapshot = snapshot;
        this.selection = selection;
        this.aids = aids;
    }

    @Override
    public long size() {
        return selection.size();
    }

    @Override
    public Map<Integer, Long> frequencies(Set<Integer> wanted) {
        return shelf.attempt(() -> {
            Map<Integer, Long> frequencies = new HashMap<>();
            for (int word : wanted) {
                long count = 0;
                for (WordPostings part : words()) {
                    count += part.visit(word, (doc, weight) -> {});
                }
                frequencies.put(word, count);
            }
            return frequencies;
        });
    }

    @Override
    public List<IndexHit> candidates(IndexQuery probe, int depth) {
        return shelf.attempt(() -> candidates(selection, probe, depth));
    }

    @Override
    public List<IndexHit> candidatesAmong(Clause narrower, IndexQuery probe, int depth) {
        return shelf.attempt(() -> candidates(snapshot.narrow(selection, narrower), probe, depth));
    }

    /** @param among has a part for each of the scope's own, in the same order */
    private List<IndexHit> candidates(MatchingDocuments among, IndexQuery probe, int depth) throws IOException {
        TopDocuments byWords = new TopDocuments(depth);
        TopDocuments byVector = new TopDocuments(depth);
        List<KeywordScores> keywords = keywordScores(probe);
        for (int i = 0; i < keywords.size(); i++) {
            keywords.get(i).offerTo(byWords, i, among.parts().get(i).bits(), created(i));
        }
        if (probe.vector() != null) {
            List<DocIdSetIterator> shortlist = aids.sketches().shortlist(among, probe.vector(), depth);
            for (int i = 0; i < shortlist.size(); i++) {
                VectorField vectors = new VectorField(segment(i));
                NumericDocValues created = created(i);
                DocIdSetIterator docs = shortlist.get(i);
                for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
                    byVector.offer(i, doc, vectors.cosine(doc, probe.vector()), created);
                }
            }
        }
        return hits(
                Stream.concat(byWords.kept().stream(), byVector.kept().stream())
                        .map(best -> new Address(best.part(), best.doc())),
                probe);
    }

    @Override
    public List<List<String>> around(List<IndexHit> hits, int reach) {
        return shelf.attempt(() -> {
            List<List<String>> runs = new ArrayList<>();
            for (IndexHit hit : hits) {
                List<String> run = new ArrayList<>();
                for (ConversationIndex.Turn turn : turnsAround(hit, reach)) {
                    String key = DocValuesCodec.read(segment(turn.part()), LuceneSearchIndex.CARD, turn.doc())
                            .readString();
                    handedOut.put(key, new Address(turn.part(), turn.doc()));
                    run.add(key);
                }
                runs.add(run);
            }
            return runs;
        });
    }

    private List<ConversationIndex.Turn> turnsAround(IndexHit hit, int reach) throws IOException {
        ConversationIndex.Turn place =
                new ConversationIndex.Turn(hit.measure(Measure.OCCURRED), hit.measure(Measure.CREATED), 0, 0);
        List<ConversationIndex.Turn> near = new ArrayList<>();
        for (int i = 0; i < selection.parts().size(); i++) {
            near.addAll(aids.threads()
                    .of(segment(i))
                    .near(
                            hit.measure(Measure.THREAD),
                            place,
                            reach,
                            i,
                            selection.parts().get(i).bits()));
        }
        near.sort(ConversationIndex.Turn.IN_ORDER);
        int at = Collections.binarySearch(near, place, ConversationIndex.Turn.IN_ORDER);
        return at < 0 ? List.of() : near.subList(Math.max(0, at - reach), Math.min(near.size(), at + reach + 1));
    }

    @Override
    public List<IndexHit> score(Set<String> keys, IndexQuery probe) {
        return shelf.attempt(() -> hits(keys.stream().map(key -> requireNonNull(handedOut.get(key))), probe));
    }

    private List<IndexHit> hits(Stream<Address> addresses, IndexQuery probe) throws IOException {
        Map<Integer, SortedSet<Integer>> byPart = new TreeMap<>();
        addresses.forEach(address ->
                byPart.computeIfAbsent(address.part(), part -> new TreeSet<>()).add(address.doc()));
        List<KeywordScores> keywords = keywordScores(probe);
        List<IndexHit> hits = new ArrayList<>();
        for (Map.Entry<Integer, SortedSet<Integer>> docs : byPart.entrySet()) {
            int part = docs.getKey();
            SizeGroupedDocValues cards = new SizeGroupedDocValues(segment(part), LuceneSearchIndex.CARD);
            VectorField vectors = new VectorField(segment(part));
            for (int doc : docs.getValue()) {
                double cosine = probe.vector() == null ? Double.NaN : vectors.cosine(doc, probe.vector());
                DataInput card = DocValuesCodec.read(cards, doc);
                String key = card.readString();
                handedOut.put(key, new Address(part, doc));
                hits.add(new IndexHit(
                        key,
                        cosine,
                        keywords.isEmpty() ? 0 : keywords.get(part).of(doc),
                        DocValuesCodec.readMeasures(card)));
            }
        }
        return hits;
    }

    /** One for each part, or none if the probe has no words. */
    private List<KeywordScores> keywordScores(IndexQuery probe) throws IOException {
        List<KeywordScores> scores = keywordScores.computeIfAbsent(probe.words(), asked -> new ArrayList<>());
        while (!probe.words().isEmpty() && scores.size() < selection.parts().size()) {
            scores.add(
                    new KeywordScores(selection.parts().get(scores.size()), words().get(scores.size()), probe.words()));
        }
        return scores;
    }

    /** One for each part. */
    private List<WordPostings> words() throws IOException {
        while (words.size() < selection.parts().size()) {
            words.add(new WordPostings(selection.parts().get(words.size())));
        }
        return words;
    }

    private LeafReader segment(int part) {
        return selection.parts().get(part).segment();
    }

    private NumericDocValues created(int part) throws IOException {
        return DocValues.getNumeric(segment(part), Measure.CREATED.name());
    }

    @Override
    public void close() {
        snapshot.close();
    }
}
