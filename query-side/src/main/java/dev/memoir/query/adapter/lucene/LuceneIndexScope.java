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

    private final AbstractLuceneStore<?> store;
    private final ReaderSnapshot snapshot;
    private final MatchingDocuments matches;
    private final SegmentCaches caches;
    private final List<WordPostings> words = new ArrayList<>();
    private final Map<String, Address> returnedByKey = new HashMap<>();
    private final Map<Map<Integer, Double>, List<KeywordScores>> keywordScores = new HashMap<>();

    LuceneIndexScope(
            AbstractLuceneStore<?> store, ReaderSnapshot snapshot, MatchingDocuments matches, SegmentCaches caches) {
        this.store = store;
        this.snapshot = snapshot;
        this.matches = matches;
        this.caches = caches;
    }

    @Override
    public long size() {
        return matches.size();
    }

    @Override
    public Map<Integer, Long> frequencies(Set<Integer> wanted) {
        return store.attempt(() -> {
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
    public List<IndexHit> candidates(IndexQuery query, int depth) {
        return store.attempt(() -> candidates(matches, query, depth));
    }

    @Override
    public List<IndexHit> candidatesAmong(Clause narrower, IndexQuery query, int depth) {
        return store.attempt(() -> candidates(snapshot.narrow(matches, narrower), query, depth));
    }

    /** @param among has a part for each of the scope's own, in the same order */
    private List<IndexHit> candidates(MatchingDocuments among, IndexQuery query, int depth) throws IOException {
        TopDocuments byWords = new TopDocuments(depth);
        TopDocuments byVector = new TopDocuments(depth);
        List<KeywordScores> keywords = keywordScores(query);
        for (int i = 0; i < keywords.size(); i++) {
            keywords.get(i).offerTo(byWords, i, among.parts().get(i).bits(), created(i));
        }
        if (query.vector() != null) {
            List<DocIdSetIterator> shortlist = caches.prefilter().shortlist(among, query.vector(), depth);
            for (int i = 0; i < shortlist.size(); i++) {
                VectorField vectors = new VectorField(segment(i));
                NumericDocValues created = created(i);
                DocIdSetIterator docs = shortlist.get(i);
                for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
                    byVector.offer(i, doc, vectors.cosine(doc, query.vector()), created);
                }
            }
        }
        return hits(
                Stream.concat(byWords.kept().stream(), byVector.kept().stream())
                        .map(best -> new Address(best.part(), best.doc())),
                query);
    }

    @Override
    public List<List<String>> around(List<IndexHit> hits, int reach) {
        return store.attempt(() -> {
            List<List<String>> runs = new ArrayList<>();
            for (IndexHit hit : hits) {
                List<String> run = new ArrayList<>();
                for (ConversationIndex.Turn turn : turnsAround(hit, reach)) {
                    String key = DocValuesCodec.read(segment(turn.part()), LuceneSearchIndex.HIT_FIELD, turn.doc())
                            .readString();
                    returnedByKey.put(key, new Address(turn.part(), turn.doc()));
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
        for (int i = 0; i < matches.parts().size(); i++) {
            near.addAll(caches.conversations()
                    .of(segment(i))
                    .near(
                            hit.measure(Measure.THREAD),
                            place,
                            reach,
                            i,
                            matches.parts().get(i).bits()));
        }
        near.sort(ConversationIndex.Turn.IN_ORDER);
        int at = Collections.binarySearch(near, place, ConversationIndex.Turn.IN_ORDER);
        return at < 0 ? List.of() : near.subList(Math.max(0, at - reach), Math.min(near.size(), at + reach + 1));
    }

    @Override
    public List<float[]> firstVectors(Clause narrower, int limit) {
        return store.attempt(() -> {
            List<float[]> found = new ArrayList<>();
            for (MatchingDocuments.Part part :
                    snapshot.narrow(matches, narrower).parts()) {
                VectorField vectors = new VectorField(part.segment());
                DocIdSetIterator docs = part.docs();
                while (found.size() < limit && docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                    found.addAll(vectors.passages(docs.docID(), 1));
                }
            }
            return found;
        });
    }

    @Override
    public List<IndexHit> score(Set<String> keys, IndexQuery query) {
        return store.attempt(() -> hits(keys.stream().map(key -> requireNonNull(returnedByKey.get(key))), query));
    }

    private List<IndexHit> hits(Stream<Address> addresses, IndexQuery query) throws IOException {
        Map<Integer, SortedSet<Integer>> byPart = new TreeMap<>();
        addresses.forEach(address ->
                byPart.computeIfAbsent(address.part(), part -> new TreeSet<>()).add(address.doc()));
        List<KeywordScores> keywords = keywordScores(query);
        List<IndexHit> hits = new ArrayList<>();
        for (Map.Entry<Integer, SortedSet<Integer>> docs : byPart.entrySet()) {
            int part = docs.getKey();
            SizeGroupedDocValues hitValues = new SizeGroupedDocValues(segment(part), LuceneSearchIndex.HIT_FIELD);
            VectorField vectors = new VectorField(segment(part));
            for (int doc : docs.getValue()) {
                double cosine = query.vector() == null ? Double.NaN : vectors.cosine(doc, query.vector());
                DataInput hitValue = DocValuesCodec.read(hitValues, doc);
                String key = hitValue.readString();
                returnedByKey.put(key, new Address(part, doc));
                hits.add(new IndexHit(
                        key,
                        cosine,
                        keywords.isEmpty() ? 0 : keywords.get(part).of(doc),
                        DocValuesCodec.readMeasures(hitValue)));
            }
        }
        return hits;
    }

    /** The scores for each segment, or none if the query has no words. */
    private List<KeywordScores> keywordScores(IndexQuery query) throws IOException {
        List<KeywordScores> scores = keywordScores.computeIfAbsent(query.words(), asked -> new ArrayList<>());
        while (!query.words().isEmpty() && scores.size() < matches.parts().size()) {
            scores.add(
                    new KeywordScores(matches.parts().get(scores.size()), words().get(scores.size()), query.words()));
        }
        return scores;
    }

    private List<WordPostings> words() throws IOException {
        while (words.size() < matches.parts().size()) {
            words.add(new WordPostings(matches.parts().get(words.size())));
        }
        return words;
    }

    private LeafReader segment(int part) {
        return matches.parts().get(part).segment();
    }

    private NumericDocValues created(int part) throws IOException {
        return DocValues.getNumeric(segment(part), Measure.CREATED.name());
    }

    @Override
    public void close() {
        snapshot.close();
    }
}
