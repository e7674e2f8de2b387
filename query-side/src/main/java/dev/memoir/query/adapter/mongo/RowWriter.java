package dev.memoir.query.adapter.mongo;

import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Validity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.Document;
import org.jspecify.annotations.Nullable;
import org.springframework.data.mongodb.core.index.IndexOperations;

/** Writes a store's rows, and makes and drops its collections. */
final class RowWriter {

    /** @param claim that of the thread which put the row, if it has one */
    record Put(Row row, @Nullable SegmentClaim claim) {}

    private final MongoConnection server;
    private final DocumentLayout layout;
    private volatile boolean indexed;

    RowWriter(MongoConnection server, DocumentLayout layout) {
        this.server = server;
        this.layout = layout;
    }

    /** Writes rows and then the other writes, in one bulk. Returns how many documents those others matched. */
    long write(List<Put> puts, BulkWriter.Write... afterwards) {
        if (!indexed) {
            createIndexes();
        }
        List<BulkWriter.Write> writes = new ArrayList<>();
        puts.stream()
                .collect(Collectors.groupingBy(
                        put -> layout.collectionOf(put.row().key()), TreeMap::new, Collectors.toList()))
                .forEach((collection, some) -> writes.addAll(replacements(collection, some)));
        writes.addAll(List.of(afterwards));
        return server.write(writes) - puts.size();
    }

    private List<BulkWriter.Write> replacements(String collection, List<Put> puts) {
        Stream<BulkWriter.Write> checks = puts.stream()
                .map(Put::claim)
                .filter(Objects::nonNull)
                .distinct()
                .map(claim -> claim.check(collection));
        // Readers see each row as it is written, so new versions are written before the old ones are closed.
        Stream<BulkWriter.Write> rows = puts.stream()
                .map(Put::row)
                .sorted(Comparator.comparing(row -> !Validity.isValidNow(row.fields())))
                .map(row -> BulkWriter.Replace.orInsert(collection, layout.document(row)));
        return Stream.concat(checks, rows).toList();
    }

    void delete(List<String> collections, Clause clause, @Nullable SegmentClaim claim) {
        Document filter = layout.criteria().selecting(clause).getCriteriaObject();
        List<BulkWriter.Write> writes = new ArrayList<>();
        for (String collection : collections) {
            if (claim != null) {
                writes.add(claim.check(collection));
            }
            writes.add(new BulkWriter.Delete(collection, filter));
        }
        server.write(writes);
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
