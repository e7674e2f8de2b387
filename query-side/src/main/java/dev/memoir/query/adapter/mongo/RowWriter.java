package dev.memoir.query.adapter.mongo;

import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Validity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.data.mongodb.core.index.IndexOperations;

/** Writes a store's rows, and makes and drops its collections. */
final class RowWriter {

    private final MongoConnection server;
    private final DocumentLayout layout;
    private volatile boolean indexed;

    RowWriter(MongoConnection server, DocumentLayout layout) {
        this.server = server;
        this.layout = layout;
    }

    /** Writes rows and then the other writes, in one bulk. Returns how many documents those others matched. */
    long write(List<Row> rows, BulkWriter.Write... afterwards) {
        if (!indexed) {
            createIndexes();
        }
        List<BulkWriter.Write> writes = new ArrayList<>();
        // Readers see each row as it is written, so new versions are written before the old ones are closed.
        rows.stream()
                .sorted(Comparator.comparing(row -> !Validity.isValidNow(row.fields())))
                .forEach(row ->
                        writes.add(BulkWriter.Replace.orInsert(layout.collectionOf(row.key()), layout.document(row))));
        writes.sort(Comparator.comparing(BulkWriter.Write::collection));
        writes.addAll(List.of(afterwards));
        return server.write(writes) - rows.size();
    }

    void createIndexes() {
        server.run(mongo -> {
            for (String collection : layout.collections()) {
                IndexOperations indexes = mongo.indexOps(collection);
                indexes.createIndex(layout.criteria().mainIndex());
                layout.ordersOf(collection).stream()
                        .map(layout.criteria()::partialIndex)
                        .forEach(indexes::createIndex);
            }
        });
        indexed = true;
    }

    /** The checkpoints go last, so that a drop which is cut short leaves a store that is known to be incomplete. */
    void dropCollections() {
        indexed = false;
        server.run(mongo -> Stream.concat(layout.collections().stream(), Stream.of(layout.checkpoints()))
                .distinct()
                .forEach(mongo::dropCollection));
    }
}
