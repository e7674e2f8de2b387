package dev.memoir.query.adapter.qdrant;

import dev.memoir.api.refusal.Refusal;
import io.qdrant.client.grpc.Common.Filter;
import io.qdrant.client.grpc.Points.BatchResult;
import io.qdrant.client.grpc.Points.CountPoints;
import io.qdrant.client.grpc.Points.PointsUpdateOperation;
import io.qdrant.client.grpc.Points.QueryBatchPoints;
import io.qdrant.client.grpc.Points.QueryBatchResponse;
import io.qdrant.client.grpc.Points.QueryPoints;
import io.qdrant.client.grpc.Points.RetrievedPoint;
import io.qdrant.client.grpc.Points.ScoredPoint;
import io.qdrant.client.grpc.Points.ScrollPoints;
import io.qdrant.client.grpc.Points.ScrollResponse;
import io.qdrant.client.grpc.Points.UpdateBatchPoints;
import io.qdrant.client.grpc.Points.UpdateBatchResponse;
import io.qdrant.client.grpc.Points.UpdateStatus;
import io.qdrant.client.grpc.Points.WriteOrdering;
import io.qdrant.client.grpc.Points.WriteOrderingType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The calls on one Qdrant collection. Reads treat a missing collection as empty. */
final class QdrantCollection {
    private static final int COUNTS_AT_ONCE = 32;

    private final QdrantConnection server;
    private final QdrantSchema schema;
    private volatile boolean ensured;

    QdrantCollection(QdrantConnection server, QdrantSchema schema) {
        this.server = server;
        this.schema = schema;
    }

    void ensure() {
        schema.ensure();
        ensured = true;
    }

    void drop() {
        ensured = false;
        schema.drop();
    }

    /** Applies operations in order, and returns once they are synced to Qdrant's log and show in reads. */
    void update(List<PointsUpdateOperation> operations) {
        if (!ensured) {
            ensure();
        }
        UpdateBatchResponse reply = server.reply(server.writing()
                        .updateBatch(UpdateBatchPoints.newBuilder()
                                .setCollectionName(schema.name())
                                .addAllOperations(operations)
                                .setWait(true)
                                .setOrdering(WriteOrdering.newBuilder().setType(WriteOrderingType.Medium))
                                .build()))
                .orElseThrow(this::gone);
        if (reply.getResultList().stream().anyMatch(result -> result.getStatus() != UpdateStatus.Completed)) {
            throw new Refusal.Unavailable("Qdrant did not finish a write in time");
        }
    }

    private Refusal gone() {
        ensured = false;
        return new Refusal.Unavailable("Qdrant no longer has what was to be changed");
    }

    /** Qdrant has no batch call for counts, so they are sent concurrently. */
    List<Long> count(List<Filter> filters) {
        List<Long> counts = new ArrayList<>();
        for (int from = 0; from < filters.size(); from += COUNTS_AT_ONCE) {
            var calls = filters.subList(from, Math.min(filters.size(), from + COUNTS_AT_ONCE)).stream()
                    .map(filter -> server.reading()
                            .count(CountPoints.newBuilder()
                                    .setCollectionName(schema.name())
                                    .setFilter(filter)
                                    .setExact(true)
                                    .build()))
                    .toList();
            calls.forEach(call -> counts.add(server.reply(call)
                    .map(reply -> reply.getResult().getCount())
                    .orElse(0L)));
        }
        return counts;
    }

    long count(Filter filter) {
        return count(List.of(filter)).get(0);
    }

    List<RetrievedPoint> scroll(ScrollPoints.Builder request) {
        return server.reply(server.reading()
                        .scroll(request.setCollectionName(schema.name()).build()))
                .map(ScrollResponse::getResultList)
                .orElse(List.of());
    }

    /** Runs searches in one round trip, and returns the points of each. */
    <K> Map<K, List<ScoredPoint>> search(Map<K, QueryPoints.Builder> searches) {
        QueryBatchPoints.Builder batch = QueryBatchPoints.newBuilder().setCollectionName(schema.name());
        searches.values().forEach(search -> batch.addQueryPoints(search.setCollectionName(schema.name())));
        Iterator<BatchResult> results = server.reply(server.reading().queryBatch(batch.build()))
                .map(QueryBatchResponse::getResultList)
                .orElse(List.of())
                .iterator();
        Map<K, List<ScoredPoint>> found = new HashMap<>();
        searches.keySet()
                .forEach(name ->
                        found.put(name, results.hasNext() ? results.next().getResultList() : List.of()));
        return found;
    }
}
