package dev.memoir.query.adapter.mongo;

import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import java.util.List;
import org.bson.Document;

/** Says which collections hold the rows of one store, and what their documents look like. */
interface DocumentLayout {

    /** The collections that hold rows. */
    List<String> collections();

    String collectionOf(RowKind kind);

    default String collectionOf(String key) {
        return collectionOf(RowKind.of(key));
    }

    /** The collection that holds the checkpoints, which may hold rows too. */
    String checkpoints();

    /** The criteria for the place where the documents have their indexed fields. */
    MongoCriteria criteria();

    /** The measures besides the time of creation in whose order a collection is read. */
    List<Measure> ordersOf(String collection);

    /** The ids that the row with this key may be stored under. */
    default List<String> idsOf(String key) {
        return List.of(key);
    }

    Document document(Row row);

    Row row(Document document);
}
