package dev.memoir.query.lucene;

import dev.memoir.query.store.Clause;
import dev.memoir.query.store.Facets;
import dev.memoir.query.store.Term;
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
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;

/** How facets become fields, and how the plain forms of a clause become queries on them. */
final class FacetFields {

    private static final String TENANT = "tenant";
    private static final String TERMS = "terms";

    /** One field for all quantities, as a name followed by a value, so that users cannot multiply the fields. */
    private static final String QUANTITIES = "quantities";

    private FacetFields() {}

    static void add(Facets facets, Document document) {
        document.add(new StringField(TENANT, facets.tenant(), Field.Store.NO));
        facets.terms().forEach(term -> document.add(new StringField(TERMS, term.hash(), Field.Store.NO)));
        facets.measures().forEach((measure, value) -> {
            if (measure.indexed()) {
                document.add(new LongPoint(measure.name(), value));
                document.add(new NumericDocValuesField(measure.name(), value));
            }
        });
        facets.quantities()
                .forEach(each -> document.add(new BinaryPoint(QUANTITIES, point(each.name(), each.value()))));
    }

    static Query query(Clause plain) {
        if (plain instanceof Clause.InTenant in) {
            return new TermQuery(new org.apache.lucene.index.Term(TENANT, in.tenant()));
        }
        if (plain instanceof Clause.Has has) {
            List<BytesRef> terms =
                    has.terms().stream().map(term -> new BytesRef(term.hash())).toList();
            return terms.size() == 1
                    ? new TermQuery(new org.apache.lucene.index.Term(TERMS, terms.get(0)))
                    : new TermInSetQuery(TERMS, terms);
        }
        if (plain instanceof Clause.Within within) {
            return LongPoint.newRangeQuery(within.measure().name(), within.least(), within.most());
        }
        Clause.Compares compares = (Clause.Compares) plain;
        return BinaryPoint.newRangeQuery(
                QUANTITIES, point(compares.name(), compares.least()), point(compares.name(), compares.most()));
    }

    private static byte[] point(Term name, double value) {
        byte[] point = Arrays.copyOf(Base64.getUrlDecoder().decode(name.hash()), 2 * Long.BYTES);
        DoublePoint.encodeDimension(value + 0.0, point, Long.BYTES);
        return point;
    }
}
