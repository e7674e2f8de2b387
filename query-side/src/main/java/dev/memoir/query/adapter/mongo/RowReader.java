package dev.memoir.query.adapter.mongo;

import static org.springframework.data.mongodb.core.query.Criteria.where;

import com.mongodb.client.AggregateIterable;
import com.mongodb.client.MongoCursor;
import com.mongodb.client.model.Accumulators;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.Filters;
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
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.springframework.data.domain.Sort;
import org.springframework.data.mongodb.core.query.Query;

/**
 * Reads published rows. Each read is one command, however many collections it covers.
 *
 * @param collections those in which clauses look
 */
record RowReader(MongoConnection server, DocumentLayout layout, List<String> collections) {

    private static final String TOTAL = "total";

    void get(Collection<String> keys, Consumer<Row> visitor) {
        Map<String, List<String>> ids = new HashMap<>();
        keys.forEach(key -> ids.computeIfAbsent(layout.collectionOf(key), any -> new ArrayList<>())
                .addAll(layout.idsOf(key)));
        if (ids.size() == 1) {
            ids.forEach((collection, own) ->
                    find(collection, new Query(where(MongoDocuments.ID).in(own)), visitor));
        } else if (!ids.isEmpty()) {
            union(
                    List.copyOf(ids.keySet()),
                    name -> List.of(Aggregates.match(Filters.in(MongoDocuments.ID, ids.getOrDefault(name, List.of())))),
                    List.of(),
                    document -> visitor.accept(layout.row(document)));
        }
    }

    void visit(Clause clause, Order order, int offset, int limit, Consumer<Row> visitor) {
        // MongoDB reads a limit of 0 as no limit.
        if (limit == 0) {
            return;
        }
        Query query = layout.criteria().sorted(clause, order);
        if (collections.size() == 1) {
            find(collections.get(0), query.skip(offset).limit(limit), visitor);
            return;
        }
        Bson sort = Aggregates.sort(query.getSortObject());
        List<Bson> first =
                List.of(Aggregates.match(query.getQueryObject()), sort, new Document("$limit", (long) offset + limit));
        union(
                collections,
                any -> first,
                List.of(sort, Aggregates.skip(offset), Aggregates.limit(limit)),
                document -> visitor.accept(layout.row(document)));
    }

    void scan(Consumer<Map<String, Row>> pages) {
        for (String collection : collections) {
            // Comparing ids with a string leaves out the documents that are not rows.
            for (String after = ""; ; ) {
                Query next = new Query(where(MongoDocuments.ID).gt(after))
                        .with(Sort.by(MongoDocuments.ID))
                        .limit(ScannableStore.PAGE)
                        .maxTime(server.longestRead());
                List<Document> documents = server.call(mongo -> mongo.find(next, Document.class, collection));
                if (documents.isEmpty()) {
                    break;
                }
                Map<String, Row> page = new HashMap<>();
                documents.stream().map(layout::row).forEach(row -> page.put(row.key(), row));
                pages.accept(page);
                after = documents.get(documents.size() - 1).getString(MongoDocuments.ID);
            }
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
        server.run(mongo -> {
            AggregateIterable<Document> documents = Unions.read(mongo, server.longestRead(), names, inEach, overAll);
            try (MongoCursor<Document> cursor = documents.cursor()) {
                cursor.forEachRemaining(visitor);
            }
        });
    }
}
