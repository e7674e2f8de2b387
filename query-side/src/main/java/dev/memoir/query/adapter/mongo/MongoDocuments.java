package dev.memoir.query.adapter.mongo;

import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Quantity;
import dev.memoir.query.port.store.Term;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bson.Document;

/** Maps the indexed fields of a row, other than its tenant, to BSON. What users wrote is hashed in them. */
final class MongoDocuments {

    /** Text for a row. Any other document has a number. */
    static final String ID = "_id";

    static final String TENANT = "tenant";
    static final String TERMS = "terms";

    /** The terms once more, and {@link #EVERY_ROW}. Only this copy is indexed: see {@link MongoCriteria}. */
    static final String ROUTES = "routes";

    static final String EVERY_ROW = "*";
    static final String QUANTITIES = "quantities";
    static final String NAME = "name";
    static final String VALUE = "value";

    private MongoDocuments() {}

    static Document of(IndexedFields fields) {
        List<String> terms = fields.terms().stream().map(Term::hash).toList();
        Document document = new Document(TERMS, terms);
        fields.measures().forEach((measure, value) -> document.append(measure.field(), value));
        List<Document> quantities = fields.quantities().stream()
                .map(each -> new Document(NAME, each.name().hash()).append(VALUE, each.value()))
                .toList();
        return document.append(QUANTITIES, quantities)
                .append(
                        ROUTES,
                        Stream.concat(Stream.of(EVERY_ROW), terms.stream()).toList());
    }

    static IndexedFields fields(String tenant, Document document) {
        IndexedFields.Builder fields = IndexedFields.of(tenant);
        document.getList(TERMS, String.class).forEach(hash -> fields.with(new Term(hash)));
        for (Measure measure : Measure.values()) {
            Optional.ofNullable(document.getLong(measure.field())).ifPresent(value -> fields.with(measure, value));
        }
        document.getList(QUANTITIES, Document.class)
                .forEach(each -> fields.with(new Quantity(new Term(each.getString(NAME)), each.getDouble(VALUE))));
        return fields.build();
    }
}
