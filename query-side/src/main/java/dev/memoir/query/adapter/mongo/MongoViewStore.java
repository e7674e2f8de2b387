package dev.memoir.query.adapter.mongo;

import static org.springframework.data.mongodb.core.query.Criteria.where;

import com.mongodb.bulk.BulkWriteResult;
import dev.memoir.query.adapter.BulkWriteBuffer;
import dev.memoir.query.port.store.Checkpoint;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.ViewStore;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.Document;
import org.springframework.data.domain.Sort;
import org.springframework.data.mongodb.core.BulkOperations;
import org.springframework.data.mongodb.core.FindAndReplaceOptions;
import org.springframework.data.mongodb.core.MongoOperations;
import org.springframework.data.mongodb.core.ReplaceOptions;
import org.springframework.data.mongodb.core.aggregation.Aggregation;
import org.springframework.data.mongodb.core.query.Query;

/** A view store in one MongoDB collection. The checkpoints are in it too, so emptying it also resets them. */
final class MongoViewStore implements ViewStore {
    private final MongoConnection server;
    private final String collection;
    private final BulkWriteBuffer<Row> buffer = new BulkWriteBuffer<>(this::write, Row::bytes);
    private volatile boolean indexed;

    MongoViewStore(MongoConnection server, String collection) {
        this.server = server;
        this.collection = collection;
    }

    @Override
    public void put(Row row) {
        buffer.add(row.key(), row);
    }

    @Override
    public Map<String, Row> get(Collection<String> keys) {
        Map<String, Row> rows = new HashMap<>();
        keys.forEach(key -> buffer.peek(key).ifPresent(row -> rows.put(key, row)));
        List<String> others =
                keys.stream().filter(key -> !rows.containsKey(key)).toList();
        if (!others.isEmpty()) {
            read(new Query(where(MongoDocuments.ID).in(others)), MongoDocuments::row)
                    .forEach(row -> rows.put(row.key(), row));
        }
        return rows;
    }

    @Override
    public void visit(Clause clause, Order order, int offset, int limit, Consumer<Row> visitor) {
        // MongoDB reads a limit of 0 as no limit.
        if (limit == 0) {
            return;
        }
        Query range = MongoCriteria.sorted(clause, order).skip(offset).limit(limit);
        server.call(mongo -> {
            try (Stream<Document> documents = mongo.stream(timed(range), Document.class, collection)) {
                documents.map(MongoDocuments::row).forEach(visitor);
                return true;
            }
        });
    }

    @Override
    public void scan(Consumer<Map<String, Row>> pages) {
        // Comparing ids with a string leaves out the checkpoints, whose ids are numbers.
        for (String after = ""; ; ) {
            List<Row> rows = read(
                    new Query(where(MongoDocuments.ID).gt(after))
                            .with(Sort.by(MongoDocuments.ID))
                            .limit(PAGE),
                    MongoDocuments::row);
            if (rows.isEmpty()) {
                return;
            }
            pages.accept(rows.stream().collect(Collectors.toMap(Row::key, row -> row)));
            after = rows.get(rows.size() - 1).key();
        }
    }

    @Override
    public long count(Clause clause) {
        return server.call(mongo -> mongo.count(timed(new Query(MongoCriteria.selecting(clause))), collection));
    }

    @Override
    public long sum(Clause clause, Measure measure) {
        Aggregation total = Aggregation.newAggregation(
                        Aggregation.match(MongoCriteria.selecting(clause)),
                        Aggregation.group().sum(measure.field()).as("sum"))
                .withOptions(Aggregation.newAggregationOptions()
                        .maxTime(server.longestRead())
                        .build());
        return server.call(mongo -> mongo.aggregate(total, collection, Document.class)).getMappedResults().stream()
                .mapToLong(group -> group.get("sum", Number.class).longValue())
                .sum();
    }

    @Override
    public void updateFields(String key, UnaryOperator<IndexedFields> change) {
        get(key).ifPresent(row -> put(new Row(key, change.apply(row.fields()), row.body())));
    }

    @Override
    public void delete(Clause clause) {
        publish();
        server.call(mongo -> mongo.remove(new Query(MongoCriteria.selecting(clause)), collection));
    }

    @Override
    public void publish() {
        buffer.send();
    }

    @Override
    public List<Checkpoint> checkpoints() {
        return read(new Query(where(MongoDocuments.ID).gte(0)), MongoDocuments::checkpoint);
    }

    @Override
    public void saveCheckpoint(Checkpoint checkpoint) {
        publish();
        indexed = false;
        server.call(mongo -> prepared(mongo)
                .replace(
                        byId(checkpoint.segment()),
                        MongoDocuments.of(checkpoint),
                        ReplaceOptions.replaceOptions().upsert(),
                        collection));
    }

    @Override
    public void deleteCheckpoint(int segment) {
        server.call(mongo -> mongo.remove(byId(segment), collection));
    }

    /** One round trip and one sync: the bulk is ordered, and the checkpoint is its last write. */
    @Override
    public boolean advance(Checkpoint from, long position) {
        Query unchanged = byId(from.segment())
                .addCriteria(where(MongoDocuments.ORIGIN)
                        .is(from.origin())
                        .and(MongoDocuments.POSITION)
                        .is(from.position()));
        return buffer.commit(rows -> {
            BulkWriteResult result = server.call(mongo -> bulk(mongo, rows)
                    .replaceOne(unchanged, MongoDocuments.of(from.at(position)))
                    .execute());
            return result.getMatchedCount() + result.getUpserts().size() > rows.size();
        });
    }

    @Override
    public void recover() {
        buffer.recover();
    }

    @Override
    public void abandon() {
        buffer.abandon();
    }

    @Override
    public void clear() {
        buffer.clear();
        indexed = false;
        server.call(mongo -> {
            mongo.dropCollection(collection);
            return true;
        });
    }

    /** No checkpoint covers the unpublished writes, so they can be dropped. */
    @Override
    public void close() {
        buffer.clear();
    }

    private void write(List<Row> rows) {
        server.call(mongo -> bulk(mongo, rows).execute());
    }

    /** Readers see each row as it is written, so new versions are written before the old ones are closed. */
    private BulkOperations bulk(MongoOperations mongo, List<Row> rows) {
        BulkOperations bulk = prepared(mongo).bulkOps(BulkOperations.BulkMode.ORDERED, collection);
        rows.stream()
                .sorted(Comparator.comparing(row -> !Validity.isValidNow(row.fields())))
                .forEach(row -> bulk.replaceOne(
                        byId(row.key()),
                        MongoDocuments.of(row),
                        FindAndReplaceOptions.options().upsert()));
        return bulk;
    }

    private MongoOperations prepared(MongoOperations mongo) {
        if (!indexed) {
            mongo.indexOps(collection).createIndex(MongoCriteria.INDEX);
            MongoCriteria.RANGES.forEach(mongo.indexOps(collection)::createIndex);
            indexed = true;
        }
        return mongo;
    }

    private <T> List<T> read(Query query, Function<Document, T> reader) {
        return server.call(mongo -> mongo.find(timed(query), Document.class, collection)).stream()
                .map(reader)
                .toList();
    }

    private Query timed(Query query) {
        return query.maxTime(server.longestRead());
    }

    private static Query byId(Object id) {
        return new Query(where(MongoDocuments.ID).is(id));
    }
}
