package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.store.Clause;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Wraps a clause as a Lucene query, so that the index writer can delete by it. */
final class ClauseQuery extends Query {

    private final Clause clause;
    private final ClauseMatcher matcher;

    ClauseQuery(Clause clause, ClauseMatcher matcher) {
        this.clause = clause;
        this.matcher = matcher;
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
        return new ConstantScoreWeight(this, boost) {
            @Override
            public @Nullable Scorer scorer(LeafReaderContext leaf) throws IOException {
                FixedBitSet bits = matcher.select(leaf.reader(), clause);
                return bits == null
                        ? null
                        : new ConstantScoreScorer(this, score(), mode, new BitSetIterator(bits, bits.cardinality()));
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
        return clause.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ClauseQuery query && clause.equals(query.clause);
    }

    @Override
    public int hashCode() {
        return clause.hashCode();
    }
}
