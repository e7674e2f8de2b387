package dev.memoir.query.adapter.mongo;

import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import java.util.List;
import org.bson.Document;

/** Rows and checkpoints in one collection, with each body as one string. The views of the previous layout are so. */
class SingleCollectionLayout implements DocumentLayout {

    static final String BODY = "body";

    private static final MongoCriteria CRITERIA = new MongoCriteria("");

    private final String collection;

    SingleCollectionLayout(String collection) {
        this.collection = collection;
    }

    @Override
    public List<String> collections() {
        return List.of(collection);
    }

    @Override
    public String collectionOf(RowKind kind) {
        return collection;
    }

    @Override
    public String checkpoints() {
        return collection;
    }

    @Override
    public MongoCriteria criteria() {
        return CRITERIA;
    }

    @Override
    public List<Measure> ordersOf(String name) {
        return List.of(Measure.TOUCHED, Measure.EXPIRES, Measure.LIKENESS);
    }

    @Override
    public Document document(Row row) {
        return MongoDocuments.of(row.fields())
                .append(MongoDocuments.ID, row.key())
                .append(MongoDocuments.TENANT, row.fields().tenant())
                .append(BODY, row.body());
    }

    @Override
    public Row row(Document document) {
        return new Row(
                document.getString(MongoDocuments.ID),
                MongoDocuments.fields(document.getString(MongoDocuments.TENANT), document),
                document.getString(BODY));
    }
}
