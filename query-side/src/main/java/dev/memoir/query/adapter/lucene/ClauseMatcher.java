package dev.memoir.query.adapter.lucene;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.memoir.query.port.store.Clause;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds a segment's documents that match a clause. The matches of each plain clause (one that is not All, Any or Not)
 * are cached per segment, so a typical filter costs only a few ANDs of bit sets.
 */
final class ClauseMatcher {

    /** Room for 64 bit sets. Most clauses match few documents, and take far less. */
    private static final int CACHE_BYTES_PER_DOCUMENT = 8;

    private static final int MIN_CACHE_BYTES = 32 << 10;

    private final PerSegmentCache<Cache<Clause, DocIdSet>> caches =
            new PerSegmentCache<>(segment -> Caffeine.newBuilder()
                    .maximumWeight(MIN_CACHE_BYTES + (long) CACHE_BYTES_PER_DOCUMENT * segment.maxDoc())
                    .<Clause, DocIdSet>weigher((plain, docs) -> (int) docs.ramBytesUsed() + weightOf(plain))
                    .executor(Runnable::run)
                    .build());

    /** The live documents that match, in a bit set that the caller may change. It may be null if none matches. */
    @Nullable
    FixedBitSet select(LeafReader segment, Clause clause) throws IOException {
        FixedBitSet matching = matching(segment, clause);
        Bits live = segment.getLiveDocs();
        if (matching != null && live != null) {
            matching.and(FixedBitSet.copyOf(live));
        }
        return matching;
    }

    private @Nullable FixedBitSet matching(LeafReader segment, Clause clause) throws IOException {
        if (clause instanceof Clause.All all) {
            return all.parts().isEmpty() ? everything(segment) : matchingAll(segment, all.parts());
        }
        if (clause instanceof Clause.Any any) {
            return matchingAny(segment, any.parts());
        }
        if (clause instanceof Clause.Not) {
            return narrow(everything(segment), segment, clause);
        }
        DocIdSet docs = plain(segment, clause);
        if (docs == DocIdSet.EMPTY) {
            return null;
        }
        FixedBitSet bits = new FixedBitSet(segment.maxDoc());
        bits.or(docs.iterator());
        return bits;
    }

    private @Nullable FixedBitSet matchingAll(LeafReader segment, List<Clause> parts) throws IOException {
        return narrow(matching(segment, parts.get(0)), segment, new Clause.All(parts.subList(1, parts.size())));
    }

    private @Nullable FixedBitSet matchingAny(LeafReader segment, List<Clause> parts) throws IOException {
        FixedBitSet union = null;
        for (Clause part : parts) {
            FixedBitSet bits = matching(segment, part);
            if (union == null) {
                union = bits;
            } else if (bits != null) {
                union.or(bits);
            }
        }
        return union;
    }

    /** Clears the documents that do not match. */
    @Nullable
    FixedBitSet narrow(@Nullable FixedBitSet bits, LeafReader segment, Clause clause) throws IOException {
        if (bits == null) {
            return null;
        }
        if (clause instanceof Clause.All all) {
            FixedBitSet left = bits;
            for (Clause part : all.parts()) {
                left = narrow(left, segment, part);
            }
            return left;
        }
        if (clause instanceof Clause.Not not) {
            FixedBitSet unwanted = shared(segment, not.part());
            if (unwanted != null) {
                bits.andNot(unwanted);
            }
            return bits;
        }
        FixedBitSet wanted = shared(segment, clause);
        if (wanted == null) {
            return null;
        }
        bits.and(wanted);
        return bits;
    }

    /** As {@link #matching}, but without a copy, so the result must not be changed. */
    private @Nullable FixedBitSet shared(LeafReader segment, Clause clause) throws IOException {
        boolean compound = clause instanceof Clause.All || clause instanceof Clause.Any || clause instanceof Clause.Not;
        return !compound && plain(segment, clause).bits() instanceof FixedBitSet bits
                ? bits
                : matching(segment, clause);
    }

    private DocIdSet plain(LeafReader segment, Clause plain) throws IOException {
        Clause equivalent = DocumentFields.normalised(plain, segment);
        if (equivalent == Clause.NOTHING) {
            return DocIdSet.EMPTY;
        }
        Cache<Clause, DocIdSet> cache = caches.of(segment);
        DocIdSet docs = cache.getIfPresent(equivalent);
        if (docs == null) {
            docs = DocumentFields.matching(equivalent, segment);
            cache.put(equivalent, docs);
        }
        return docs;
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
