package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.DataInput;

/** The vector and keyword index in Lucene. */
final class LuceneSearchIndex extends AbstractLuceneStore<IndexEntry> implements SearchIndex {

    /** An entry's key and measures: all that a hit needs. */
    static final String CARD = "card";

    /** What else it takes to write the entry again. */
    private static final String REST = "rest";

    private final SegmentCaches aids;

    LuceneSearchIndex(Path path) {
        this(path, new SegmentCaches());
    }

    private LuceneSearchIndex(Path path, SegmentCaches aids) {
        super(path, aids::prepare);
        this.aids = aids;
    }

    @Override
    public void put(IndexEntry entry) {
        write(entry.key(), entry);
    }

    @Override
    public synchronized Set<String> attach(Map<String, List<float[]>> vectors) {
        Set<String> found = new HashSet<>();
        vectors.forEach((key, passages) -> lookUp(key).ifPresent(entry -> {
            write(key, entry.embedded(passages));
            found.add(key);
        }));
        return found;
    }

    @Override
    public List<IndexEntry> awaiting(Clause clause, int limit) {
        List<IndexEntry> entries = new ArrayList<>();
        inOrder(
                Clause.all(Clause.has(IndexEntry.AWAITING), clause),
                new Order(Measure.FROM, false),
                0,
                limit,
                entries::add);
        return entries;
    }

    @Override
    public IndexScope open(Clause clause, Set<Integer> words) {
        ReaderSnapshot snapshot = snapshot();
        try {
            return new LuceneIndexScope(
                    this, snapshot, attempt(() -> WordPostings.havingAll(snapshot.select(clause), words)), aids);
        } catch (RuntimeException e) {
            snapshot.close();
            throw e;
        }
    }

    @Override
    String keyOf(IndexEntry entry) {
        return entry.key();
    }

    @Override
    IndexedFields facetsOf(IndexEntry entry) {
        return entry.facets();
    }

    @Override
    IndexEntry labelled(IndexEntry entry, IndexedFields facets) {
        return entry.labelled(facets);
    }

    @Override
    void pack(IndexEntry entry, Document document) throws IOException {
        document.add(WordField.of(entry.words()));
        if (!entry.vectors().isEmpty()) {
            VectorField.add(entry.vectors(), document);
        }
        DocValuesCodec.add(CARD, document, out -> {
            out.writeString(entry.key());
            DocValuesCodec.writeMeasures(entry.facets().measures(), out);
        });
        DocValuesCodec.add(REST, document, out -> {
            DocValuesCodec.writeFacets(entry.facets(), out);
            out.writeVInt(entry.words().size());
            for (Map.Entry<Integer, Integer> word : entry.words().entrySet()) {
                out.writeInt(word.getKey());
                out.writeVInt(word.getValue());
            }
            if (entry.awaited() != null) {
                out.writeString(entry.awaited().contentKey());
                out.writeString(entry.awaited().text());
            }
        });
    }

    @Override
    IndexEntry unpack(LeafReader segment, int doc) throws IOException {
        String key = DocValuesCodec.read(segment, CARD, doc).readString();
        DataInput in = DocValuesCodec.read(segment, REST, doc);
        IndexedFields facets = DocValuesCodec.readFacets(in);
        Map<Integer, Integer> words = new HashMap<>();
        for (int left = in.readVInt(); left > 0; left--) {
            words.put(in.readInt(), in.readVInt());
        }
        IndexEntry.Awaited awaited = facets.terms().contains(IndexEntry.AWAITING)
                ? new IndexEntry.Awaited(in.readString(), in.readString())
                : null;
        return new IndexEntry(key, facets, words, new VectorField(segment).passages(doc), awaited);
    }
}
