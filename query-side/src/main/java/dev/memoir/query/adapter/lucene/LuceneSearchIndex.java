package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.BoundedBatch;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.DataInput;

/** The vector and keyword index in Lucene. */
final class LuceneSearchIndex extends AbstractLuceneStore<IndexEntry> implements SearchIndex {

    /** The doc values that hold an entry's key and measures, which is all that an {@code IndexHit} needs. */
    static final String HIT_FIELD = "card";

    /** The doc values that hold the rest of the entry. They are read only to rewrite or verify it. */
    private static final String REST_FIELD = "rest";

    private final SegmentCaches caches;

    LuceneSearchIndex(Path path) {
        this(path, new SegmentCaches());
    }

    private LuceneSearchIndex(Path path, SegmentCaches caches) {
        super(path, caches::prepare);
        this.caches = caches;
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
    public List<IndexEntry> awaitingVectors(Clause clause, int limit) {
        Clause late = Clause.all(Clause.has(IndexEntry.AWAITING), clause);
        return BoundedBatch.first(
                IndexEntry::bytes, visitor -> inOrder(late, new Order(Measure.FROM, false), 0, limit, visitor));
    }

    @Override
    public IndexScope openWithAnyOfEach(Clause clause, List<Set<Integer>> words) {
        ReaderSnapshot snapshot = snapshot();
        try {
            return new LuceneIndexScope(
                    this,
                    snapshot,
                    attempt(() -> WordPostings.havingAnyOfEach(snapshot.select(clause), words)),
                    caches);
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
    IndexedFields fieldsOf(IndexEntry entry) {
        return entry.fields();
    }

    @Override
    long bytesOf(IndexEntry entry) {
        return entry.bytes();
    }

    @Override
    IndexEntry withFields(IndexEntry entry, IndexedFields fields) {
        return entry.withFields(fields);
    }

    @Override
    void pack(IndexEntry entry, Document document) throws IOException {
        document.add(WordField.of(entry.words()));
        if (!entry.vectors().isEmpty()) {
            VectorField.add(entry.vectors(), document);
        }
        DocValuesCodec.add(HIT_FIELD, document, out -> {
            out.writeString(entry.key());
            DocValuesCodec.writeMeasures(entry.fields().measures(), out);
        });
        DocValuesCodec.add(REST_FIELD, document, out -> {
            DocValuesCodec.writeFields(entry.fields(), out);
            out.writeVInt(entry.words().size());
            for (Map.Entry<Integer, Integer> word : entry.words().entrySet()) {
                out.writeInt(word.getKey());
                out.writeVInt(word.getValue());
            }
            if (entry.textToEmbed() != null) {
                out.writeString(entry.textToEmbed().contentKey());
                out.writeString(entry.textToEmbed().text());
                out.writeVInt(entry.textToEmbed().bySentence() ? 1 : 0);
            }
        });
    }

    /** An entry that the last release wrote ends before this flag. */
    private static boolean isBySentence(DataInput in) throws IOException {
        return !((ByteArrayDataInput) in).eof() && in.readVInt() == 1;
    }

    @Override
    String keyIn(LeafReader segment, int doc) throws IOException {
        return DocValuesCodec.read(segment, HIT_FIELD, doc).readString();
    }

    @Override
    IndexEntry unpack(LeafReader segment, int doc) throws IOException {
        String key = keyIn(segment, doc);
        DataInput in = DocValuesCodec.read(segment, REST_FIELD, doc);
        IndexedFields fields = DocValuesCodec.readFields(in);
        Map<Integer, Integer> words = new HashMap<>();
        for (int left = in.readVInt(); left > 0; left--) {
            words.put(in.readInt(), in.readVInt());
        }
        IndexEntry.TextToEmbed textToEmbed = fields.terms().contains(IndexEntry.AWAITING)
                ? new IndexEntry.TextToEmbed(in.readString(), in.readString(), isBySentence(in))
                : null;
        return new IndexEntry(key, fields, words, new VectorField(segment).passages(doc), textToEmbed);
    }
}
