package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Maps keys to a segment's documents. A lookup asks every segment, and a miss in Lucene's terms takes microseconds. */
final class KeyTable {

    /** The field with each key's hash. It also breaks ties in sorting, in the same way after a merge or a rebuild. */
    static final String HASH = "tie";

    /** A slot holds the low half of a hash, and then its document plus one. */
    private final long[] slots;

    KeyTable(LeafReader segment) throws IOException {
        slots = new long[segment.maxDoc() + segment.maxDoc() / 2 + 1];
        NumericDocValues hashes = DocValues.getNumeric(segment, HASH);
        for (int doc = hashes.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = hashes.nextDoc()) {
            long hash = hashes.longValue();
            int slot = first(hash);
            while (slots[slot] != 0) {
                slot = next(slot);
            }
            slots[slot] = hash << Integer.SIZE | (doc + 1);
        }
    }

    static long hashOf(String key) {
        return dev.memoir.query.port.store.Term.of(key).number();
    }

    /** The live documents whose key has this hash. Hashes can collide, so the caller must compare the keys. */
    List<Integer> candidates(long hash, @Nullable Bits live) {
        List<Integer> docs = new ArrayList<>(0);
        for (int slot = first(hash); slots[slot] != 0; slot = next(slot)) {
            int doc = (int) slots[slot] - 1;
            if ((int) (slots[slot] >>> Integer.SIZE) == (int) hash && (live == null || live.get(doc))) {
                docs.add(doc);
            }
        }
        return docs;
    }

    private int first(long hash) {
        return Math.floorMod(hash, slots.length);
    }

    private int next(int slot) {
        return slot + 1 == slots.length ? 0 : slot + 1;
    }
}
