package dev.memoir.query.lucene;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.memoir.query.store.Clause;
import java.io.IOException;
import java.util.Iterator;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/**
 * Works out which documents of a segment match a clause. The plain parts are Lucene queries, whose results are kept as
 * bit sets for as long as the segment lives, so the filter of a typical read costs a few word-wise ANDs.
 */
final class Selector {

    private static final long CACHE_BYTES = 24L << 20;

    /** Finding fewer documents than this again is cheaper than remembering them. */
    private static final int WORTH_KEEPING = 128;

    private record Key(IndexReader.CacheKey segment, Clause plain) {}

    private final Cache<Key, FixedBitSet> cache = Caffeine.newBuilder()
            .maximumWeight(CACHE_BYTES)
            .<Key, FixedBitSet>weigher((key, bits) -> (int) bits.ramBytesUsed() + weightOf(key.plain()))
            .executor(Runnable::run)
            .build();

    /** The live documents that match, in a bit set that is the caller's to change. */
    FixedBitSet select(LeafReader segment, Clause clause) throws IOException {
        FixedBitSet matching = matching(segment, clause).clone();
        Bits live = segment.getLiveDocs();
        if (live != null && !matching.scanIsEmpty()) {
            matching.and(FixedBitSet.copyOf(live));
        }
        return matching;
    }

    /** The result may be shared, and must not be changed. */
    private FixedBitSet matching(LeafReader segment, Clause clause) throws IOException {
        if (clause instanceof Clause.All all) {
            FixedBitSet bits = everything(segment);
            for (Iterator<Clause> parts = all.parts().iterator(); parts.hasNext() && !bits.scanIsEmpty(); ) {
                bits.and(matching(segment, parts.next()));
            }
            return bits;
        }
        if (clause instanceof Clause.Any any) {
            FixedBitSet bits = new FixedBitSet(segment.maxDoc());
            for (Clause part : any.parts()) {
                bits.or(matching(segment, part));
            }
            return bits;
        }
        if (clause instanceof Clause.Not not) {
            FixedBitSet bits = everything(segment);
            bits.andNot(matching(segment, not.part()));
            return bits;
        }
        return plain(segment, clause);
    }

    private FixedBitSet plain(LeafReader segment, Clause plain) throws IOException {
        Key key = new Key(segment.getCoreCacheHelper().getKey(), plain);
        FixedBitSet bits = cache.getIfPresent(key);
        if (bits != null) {
            return bits;
        }
        bits = new FixedBitSet(segment.maxDoc());
        bits.or(run(FacetFields.query(plain), segment));
        if (bits.cardinality() >= WORTH_KEEPING) {
            cache.put(key, bits);
        }
        return bits;
    }

    /** The documents that match a query, deleted ones included. */
    static DocIdSetIterator run(Query query, LeafReader segment) throws IOException {
        IndexSearcher searcher = new IndexSearcher(segment);
        searcher.setQueryCache(null);
        Scorer scorer = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1)
                .scorer(segment.getContext());
        return scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
    }

    private static FixedBitSet everything(LeafReader segment) {
        FixedBitSet bits = new FixedBitSet(segment.maxDoc());
        bits.set(0, bits.length());
        return bits;
    }

    private static int weightOf(Clause plain) {
        return 200 + (plain instanceof Clause.Has has ? 100 * has.terms().size() : 0);
    }
}
