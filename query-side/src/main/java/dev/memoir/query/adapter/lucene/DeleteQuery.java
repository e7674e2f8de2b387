package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.store.Clause;
import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Lets the index writer delete or replace documents that are found without Lucene's own queries. */
final class DeleteQuery extends Query {

    interface Finder {
        /** Null if the segment has no such document. */
        @Nullable
        DocIdSetIterator documentsIn(LeafReader segment) throws IOException;
    }

    private final Object subject;
    private final Finder finder;

    /** @param subject such as a key or a clause. Queries with equal ones must find the same documents */
    DeleteQuery(Object subject, Finder finder) {
        this.subject = subject;
        this.finder = finder;
    }

    static DeleteQuery of(Clause clause, ClauseMatcher matcher) {
        return new DeleteQuery(clause, segment -> {
            FixedBitSet bits = matcher.select(segment, clause);
            return bits == null ? null : new BitSetIterator(bits, bits.cardinality());
        });
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
        return new ConstantScoreWeight(this, boost) {
            @Override
            public @Nullable Scorer scorer(LeafReaderContext leaf) throws IOException {
                DocIdSetIterator docs = finder.documentsIn(leaf.reader());
                return docs == null ? null : new ConstantScoreScorer(this, score(), mode, docs);
            }

            @Override
            public boolean isCacheable(LeafReaderContext leaf) {
                return false;
            }
        };
    }

    @Override
    public void visit(QueryVisitor visitor) {
        visitor.visitLeaf(this);
    }

    @Override
    public String toString(String field) {
        return subject.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DeleteQuery query && subject.equals(query.subject);
    }

    @Override
    public int hashCode() {
        return subject.hashCode();
    }
}
