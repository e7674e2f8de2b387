package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Term;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.DocIdSetBuilder;

/** Maps {@link IndexedFields} to Lucene fields, and finds the documents that match a plain clause. */
final class DocumentFields {

    private static final String TENANT = "tenant";
    private static final String TERMS = "terms";

    /** One field for all quantities, as a name followed by a value, so that users cannot multiply the fields. */
    private static final String QUANTITIES = "quantities";

    private DocumentFields() {}

    static void add(IndexedFields fields, Document document) {
        document.add(new StringField(TENANT, fields.tenant(), Field.Store.NO));
        fields.terms().forEach(term -> document.add(new StringField(TERMS, term.hash(), Field.Store.NO)));
        fields.measures().forEach((measure, value) -> {
            if (measure.indexed()) {
                document.add(new LongPoint(measure.name(), value));
                document.add(new NumericDocValuesField(measure.name(), value));
            }
        });
        fields.quantities()
                .forEach(each -> document.add(new BinaryPoint(QUANTITIES, point(each.name(), each.value()))));
    }

    /**
     * An equivalent clause for one segment. A bound beyond the segment's own values becomes infinite, so that a bound
     * such as "now" does not make a new cache key on each read.
     */
    static Clause normalised(Clause plain, LeafReader segment) throws IOException {
        if (plain instanceof Clause.Within within) {
            PointValues values = segment.getPointValues(within.measure().name());
            if (values == null) {
                return Clause.NOTHING;
            }
            long least = LongPoint.decodeDimension(values.getMinPackedValue(), 0);
            long most = LongPoint.decodeDimension(values.getMaxPackedValue(), 0);
            return within.least() > most || within.most() < least
                    ? Clause.NOTHING
                    : new Clause.Within(
                            within.measure(),
                            within.least() <= least ? Long.MIN_VALUE : within.least(),
                            within.most() >= most ? Long.MAX_VALUE : within.most());
        }
        return plain instanceof Clause.Has has && has.terms().isEmpty() ? Clause.NOTHING : plain;
    }

    /** The documents that match a plain clause, deleted ones included, or {@link DocIdSet#EMPTY} if there are none. */
    static DocIdSet matching(Clause plain, LeafReader segment) throws IOException {
        DocIdSetBuilder docs = new DocIdSetBuilder(segment.maxDoc());
        if (plain instanceof Clause.InTenant in) {
            addHaving(TENANT, List.of(in.tenant()), segment, docs);
        } else if (plain instanceof Clause.Has has) {
            addHaving(TERMS, has.terms().stream().map(Term::hash).sorted().toList(), segment, docs);
        } else if (plain instanceof Clause.Within within) {
            docs.add(run(LongPoint.newRangeQuery(within.measure().name(), within.least(), within.most()), segment));
        } else {
            Clause.Compares range = (Clause.Compares) plain;
            docs.add(run(
                    BinaryPoint.newRangeQuery(
                            QUANTITIES, point(range.name(), range.least()), point(range.name(), range.most())),
                    segment));
        }
        DocIdSet built = docs.build();
        return built.iterator().nextDoc() == DocIdSetIterator.NO_MORE_DOCS ? DocIdSet.EMPTY : built;
    }

    private static void addHaving(String field, List<String> values, LeafReader segment, DocIdSetBuilder docs)
            throws IOException {
        TermsEnum terms = Terms.getTerms(segment, field).iterator();
        PostingsEnum postings = null;
        for (String value : values) {
            if (terms.seekExact(new BytesRef(value))) {
                postings = terms.postings(postings, PostingsEnum.NONE);
                docs.add(postings);
            }
        }
    }

    /** The documents that match a query, deleted ones included. */
    private static DocIdSetIterator run(Query query, LeafReader segment) throws IOException {
        IndexSearcher searcher = new IndexSearcher(segment);
        searcher.setQueryCache(null);
        Scorer scorer = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1)
                .scorer(segment.getContext());
        return scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
    }

    private static byte[] point(Term name, double value) {
        byte[] point = Arrays.copyOf(Base64.getUrlDecoder().decode(name.hash()), 2 * Long.BYTES);
        DoublePoint.encodeDimension(value + 0.0, point, Long.BYTES);
        return point;
    }
}
