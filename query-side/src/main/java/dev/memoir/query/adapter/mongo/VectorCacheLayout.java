package dev.memoir.query.adapter.mongo;

import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Row;
import java.util.Base64;
import java.util.List;
import org.bson.Document;
import org.bson.types.Binary;

/** The vector cache, whose bodies are Base64. It writes them as binary, and also reads the text of the last release. */
final class VectorCacheLayout extends SingleCollectionLayout {

    private static final String VECTORS = "vectors";

    /** Keeps binary documents from the nodes of the last release, which cannot read them and may still be running. */
    private static final String BINARY_ID = "binary/";

    VectorCacheLayout(String collection) {
        super(collection);
    }

    @Override
    public List<Measure> ordersOf(String name) {
        return List.of();
    }

    @Override
    public List<String> idsOf(String key) {
        return List.of(BINARY_ID + key, key);
    }

    @Override
    public Document document(Row row) {
        Document document = super.document(row);
        document.remove(BODY);
        return document.append(MongoDocuments.ID, BINARY_ID + row.key())
                .append(VECTORS, new Binary(Base64.getDecoder().decode(row.body())));
    }

    @Override
    public Row row(Document document) {
        if (!(document.get(VECTORS) instanceof Binary vectors)) {
            return super.row(document);
        }
        return new Row(
                document.getString(MongoDocuments.ID).substring(BINARY_ID.length()),
                MongoDocuments.fields(document.getString(MongoDocuments.TENANT), document),
                Base64.getEncoder().encodeToString(vectors.getData()));
    }
}
