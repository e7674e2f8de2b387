package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.DocIdSetBuilder;
import org.jspecify.annotations.Nullable;

/** Matches the document under a key, so that the index writer can replace it. It finds it through the {@link KeyTable}. */
final class KeyQuery extends Query {

    interface Finder {
        /** The segment's documents that have the key. */
        List<Integer> documentsIn(LeafReader segment) throws IOException;
    }

    private final String key;
    private final Finder finder;

    KeyQuery(String key, Finder finder) {
        this.key = key;
        this.finder = finder;
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
        return new ConstantScoreWeight(this, boost) {
            @Override
            public @Nullable Scorer scorer(LeafReaderContext leaf) throws IOException {
                List<Integer> docs = finder.documentsIn(leaf.reader());
                if (docs.isEmpty()) {
                    return null;
                }
                DocIdSetBuilder set = new DocIdSetBuilder(leaf.reader().maxDoc());
                DocIdSetBuilder.BulkAdder adder = set.grow(docs.size());
                docs.forEach(adder::add);
                return new ConstantScoreScorer(this, score(), mode, set.build().iterator());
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
        return key;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KeyQuery query && key.equals(query.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }
}
