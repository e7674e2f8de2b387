package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.DocIdSetBuilder;
import org.jspecify.annotations.Nullable;

/** Finds the documents that hold a key, through each segment's {@link KeyTable}. */
final class KeyLookup {
    interface KeyReader {
        String keyIn(LeafReader segment, int doc) throws IOException;
    }

    record Found(LeafReader segment, int doc) {}

    private final PerSegmentCache<KeyTable> tables = new PerSegmentCache<>(KeyTable::new);
    private final KeyReader keys;

    KeyLookup(KeyReader keys) {
        this.keys = keys;
    }

    /** Builds a new segment's table before a read has to wait for it. */
    void prepare(LeafReader segment) throws IOException {
        tables.of(segment);
    }

    /** The live documents whose key has the same hash. Hashes can collide, so the caller must compare the keys. */
    List<Found> candidates(DirectoryReader reader, long hash) throws IOException {
        List<Found> found = new ArrayList<>(1);
        for (LeafReaderContext leaf : reader.leaves()) {
            candidatesIn(leaf.reader(), hash).forEach(doc -> found.add(new Found(leaf.reader(), doc)));
        }
        return found;
    }

    /** A segment has a key twice if it was written twice before a refresh. */
    @Nullable
    DocIdSetIterator documentsOf(String key, long hash, LeafReader segment) throws IOException {
        List<Integer> candidates = candidatesIn(segment, hash);
        if (candidates.isEmpty()) {
            return null;
        }
        DocIdSetBuilder docs = new DocIdSetBuilder(segment.maxDoc());
        for (int doc : candidates) {
            if (keys.keyIn(segment, doc).equals(key)) {
                docs.grow(1).add(doc);
            }
        }
        return docs.build().iterator();
    }

    private List<Integer> candidatesIn(LeafReader segment, long hash) throws IOException {
        return tables.of(segment).candidates(hash, segment.getLiveDocs());
    }
}
