package dev.memoir.query.adapter.mongo;

import static java.util.Objects.requireNonNull;
import static org.springframework.data.mongodb.core.query.Criteria.where;

import com.mongodb.client.MongoCursor;
import com.mongodb.client.MongoIterable;
import com.mongodb.client.model.Accumulators;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.Filters;
import dev.memoir.query.port.store.BoundedBatch;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.ScannableStore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.springframework.data.mongodb.core.query.Query;

/**
 * Reads published rows. Each read of small rows is one command, however many collections it covers.
 *
 * @param collections those in which clauses look
 */
record RowReader(MongoConnection server, DocumentLayout layout, List<String> collections) {

    private static final String TOTAL = "total";
    private static final String SORTED_BY = "sortedBy";

    void get(Collection<String> keys, Consumer<Row> visitor) {
        Map<String, List<String>> ids = idsByCollection(keys);
        if (ids.size() == 1) {
            ids.forEach((collection, own) ->
                    find(collection, new Query(where(MongoDocuments.ID).in(own)), visitor));
        } else if (!ids.isEmpty()) {
            server.run(mongo -> visit(
                    Unions.read(mongo, server.longestRead(), List.copyOf(ids.keySet()), withIds(ids), List.of()),
                    document -> visitor.accept(layout.row(document))));
        }
    }

    /** Unlike {@link #get}, it never has many large rows in memory. */
    void visit(Collection<String> keys, Consumer<Row> visitor) {
        Map<String, List<String>> ids = idsByCollection(keys);
        if (ids.isEmpty()) {
            return;
        }
        List<String> names = List.copyOf(ids.keySet());
        SizedDocuments documents = sized(names, visitor);
        union(names, withIds(ids), List.of(Aggregates.project(SizedDocuments.projection(keys.size()))), documents);
        documents.flush();
    }

    void visit(Clause clause, Order order, int offset, int limit, Consumer<Row> visitor) {
        Query query = layout.criteria().sorted(clause, order);
        String path = layout.criteria().pathOf(order.measure());
        Bson filter = query.getQueryObject();
        int skip = offset;
        for (int left = limit; left > 0; skip = 0) {
            SizedDocuments documents = sized(collections, visitor);
            AtomicInteger count = new AtomicInteger();
            AtomicReference<Document> last = new AtomicReference<>();
            Document projection = SizedDocuments.projection(left).append(SORTED_BY, "$" + path);
            sorted(filter, query.getSortObject(), projection, skip, left, document -> {
                count.incrementAndGet();
                last.set(document);
                documents.accept(document);
            });
            documents.flush();
            // A caller takes a short page for the last, so rows that were deleted meanwhile are made up for.
            left = count.get() < left ? 0 : documents.missing();
            if (left > 0) {
                filter = Filters.and(query.getQueryObject(), past(requireNonNull(last.get()), path, order));
            }
        }
    }

    private static Bson past(Document last, String path, Order order) {
        String further = order.descending() ? "$lt" : "$gt";
        return Filters.or(
                new Document(path, new Document(further, last.get(SORTED_BY))),
                new Document(path, last.get(SORTED_BY))
                        .append(MongoDocuments.ID, new Document(further, last.get(MongoDocuments.ID))));
    }

    private void sorted(Bson filter, Bson order, Bson projection, int offset, int limit, Consumer<Document> visitor) {
        if (collections.size() == 1) {
            server.run(mongo -> visit(
                    mongo.getCollection(collections.get(0))
                            .find(filter)
                            .sort(order)
                            .projection(projection)
                            .skip(offset)
                            .limit(limit)
                            .allowDiskUse(true)
                            .batchSize(SizedDocuments.PER_BATCH)
                            .maxTime(server.longestRead().toMillis(), TimeUnit.MILLISECONDS),
                    visitor));
            return;
        }
        Bson sort = Aggregates.sort(order);
        List<Bson> first = List.of(Aggregates.match(filter), sort, new Document("$limit", (long) offset + limit));
        union(
                collections,
                any -> first,
                List.of(sort, Aggregates.skip(offset), Aggregates.limit(limit), Aggregates.project(projection)),
                visitor);
    }

    private SizedDocuments sized(List<String> names, Consumer<Row> visitor) {
        return new SizedDocuments(
                ids -> {
                    List<Document> found = new ArrayList<>();
                    union(
                            names,
                            any -> List.of(Aggregates.match(Filters.in(MongoDocuments.ID, ids))),
                            List.of(),
                            found::add);
                    return found;
                },
                document -> visitor.accept(layout.row(document)));
    }

    private Map<String, List<String>> idsByCollection(Collection<String> keys) {
        Map<String, List<String>> ids = new HashMap<>();
        keys.forEach(key -> ids.computeIfAbsent(layout.collectionOf(key), any -> new ArrayList<>())
                .addAll(layout.idsOf(key)));
        return ids;
    }

    void scan(Consumer<Map<String, Row>> pages) {
        BoundedBatch.<Row>each(
                Row::bytes,
                ScannableStore.PAGE,
                visitor -> collections.forEach(collection -> visitAll(collection, visitor)),
                page -> pages.accept(page.stream().collect(Collectors.toMap(Row::key, row -> row))));
    }

    /** It keeps no cursor open while the visitor works, which may take long. */
    private void visitAll(String collection, Consumer<Row> visitor) {
        // Comparing ids with a string leaves out the documents that are not rows.
        for (String after = ""; ; ) {
            List<Bson> next = List.of(
                    Aggregates.match(Filters.gt(MongoDocuments.ID, after)),
                    Aggregates.sort(new Document(MongoDocuments.ID, 1)),
                    Aggregates.limit(SizedDocuments.PER_BATCH),
                    Aggregates.project(SizedDocuments.projection(SizedDocuments.PER_BATCH)));
            List<Document> found = new ArrayList<>();
            union(List.of(collection), any -> next, List.of(), found::add);
            if (found.isEmpty()) {
                return;
            }
            SizedDocuments documents = sized(List.of(collection), visitor);
            found.forEach(documents);
            documents.flush();
            after = found.get(found.size() - 1).getString(MongoDocuments.ID);
        }
    }

    long count(Clause clause) {
        return total(clause, 1);
    }

    long sum(Clause clause, Measure measure) {
        return total(clause, "$" + layout.criteria().pathOf(measure));
    }

    private long total(Clause clause, Object summand) {
        List<Bson> subtotal = List.of(
                Aggregates.match(layout.criteria().selecting(clause).getCriteriaObject()),
                Aggregates.group(null, Accumulators.sum(TOTAL, summand)));
        List<Number> subtotals = new ArrayList<>();
        union(collections, any -> subtotal, List.of(), group -> subtotals.add(group.get(TOTAL, Number.class)));
        return subtotals.stream().mapToLong(Number::longValue).sum();
    }

    private void find(String collection, Query query, Consumer<Row> visitor) {
        server.run(mongo -> {
            try (Stream<Document> documents =
                    mongo.stream(query.maxTime(server.longestRead()), Document.class, collection)) {
                documents.map(layout::row).forEach(visitor);
            }
        });
    }

    private void union(
            List<String> names, Function<String, List<Bson>> inEach, List<Bson> overAll, Consumer<Document> visitor) {
        server.run(mongo -> visit(
                Unions.read(mongo, server.longestRead(), names, inEach, overAll).batchSize(SizedDocuments.PER_BATCH),
                visitor));
    }

    private static Function<String, List<Bson>> withIds(Map<String, List<String>> ids) {
        return name -> List.of(Aggregates.match(Filters.in(MongoDocuments.ID, ids.getOrDefault(name, List.of()))));
    }

    private static void visit(MongoIterable<Document> documents, Consumer<Document> visitor) {
        try (MongoCursor<Document> cursor = documents.cursor()) {
            cursor.forEachRemaining(visitor);
        }
    }
}
