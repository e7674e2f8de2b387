package dev.memoir.query.adapter.mongo;

import dev.memoir.query.port.store.Checkpoint;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Quantity;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Term;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bson.Document;

/** Maps rows and checkpoints to documents. What users wrote is hashed or in the body string, never a field name. */
final class MongoDocuments {
    /** A row's key, which is text, or a checkpoint's segment, which is a number. */
    static final String ID = "_id";

    static final String TENANT = "tenant";
    static final String TERMS = "terms";

    /** The terms once more, and {@link #EVERY_ROW}. Only this copy is indexed: see {@link MongoCriteria}. */
    static final String ROUTES = "routes";

    static final String EVERY_ROW = "*";
    static final String QUANTITIES = "quantities";
    static final String NAME = "name";
    static final String VALUE = "value";
    static final String ORIGIN = "origin";
    static final String POSITION = "position";
    private static final String BODY = "body";

    private MongoDocuments() {}

    static Document of(Row row) {
        IndexedFields fields = row.fields();
        List<String> terms = fields.terms().stream().map(Term::hash).toList();
        Document document = new Document(TENANT, fields.tenant()).append(TERMS, terms);
        fields.measures().forEach((measure, value) -> document.append(measure.field(), value));
        List<Document> quantities = fields.quantities().stream()
                .map(each -> new Document(NAME, each.name().hash()).append(VALUE, each.value()))
                .toList();
        return document.append(QUANTITIES, quantities)
                .append(
                        ROUTES,
                        Stream.concat(Stream.of(EVERY_ROW), terms.stream()).toList())
                .append(BODY, row.body());
    }

    static Row row(Document document) {
        IndexedFields.Builder fields = IndexedFields.of(document.getString(TENANT));
        document.getList(TERMS, String.class).forEach(hash -> fields.with(new Term(hash)));
        for (Measure measure : Measure.values()) {
            Optional.ofNullable(document.getLong(measure.field())).ifPresent(value -> fields.with(measure, value));
        }
        document.getList(QUANTITIES, Document.class)
                .forEach(each -> fields.with(new Quantity(new Term(each.getString(NAME)), each.getDouble(VALUE))));
        return new Row(String.valueOf(document.get(ID)), fields.build(), document.getString(BODY));
    }

    static Document of(Checkpoint checkpoint) {
        return new Document(ORIGIN, checkpoint.origin()).append(POSITION, checkpoint.position());
    }

    static Checkpoint checkpoint(Document document) {
        return new Checkpoint(document.getString(ORIGIN), document.getInteger(ID), document.getLong(POSITION));
    }
}
