package dev.memoir.query.adapter.qdrant;

import io.qdrant.client.ConditionFactory;
import io.qdrant.client.VectorsFactory;
import io.qdrant.client.grpc.Common.Filter;
import io.qdrant.client.grpc.Common.PointId;
import io.qdrant.client.grpc.JsonWithInt.Value;
import io.qdrant.client.grpc.Points.PointStruct;
import io.qdrant.client.grpc.Points.PointVectors;
import io.qdrant.client.grpc.Points.PointsSelector;
import io.qdrant.client.grpc.Points.PointsUpdateOperation;
import java.util.List;
import java.util.Map;

/** Builds update operations. They select by filter where possible, as Qdrant fails one that names a missing point. */
final class QdrantUpdates {
    private QdrantUpdates() {}

    static PointsUpdateOperation upsert(List<PointStruct> points) {
        return PointsUpdateOperation.newBuilder()
                .setUpsert(PointsUpdateOperation.PointStructList.newBuilder().addAllPoints(points))
                .build();
    }

    static PointsUpdateOperation set(Filter points, Map<String, Value> fields) {
        return PointsUpdateOperation.newBuilder()
                .setSetPayload(PointsUpdateOperation.SetPayload.newBuilder()
                        .setPointsSelector(selector(points))
                        .putAllPayload(fields))
                .build();
    }

    static PointsUpdateOperation delete(Filter points) {
        return PointsUpdateOperation.newBuilder()
                .setDeletePoints(PointsUpdateOperation.DeletePoints.newBuilder().setPoints(selector(points)))
                .build();
    }

    /** Sets the vectors, then clears the awaiting state. A point rewritten in between has none, and keeps it. */
    static List<PointsUpdateOperation> attach(Map<PointId, List<float[]>> vectors) {
        Filter points = QdrantFilters.points(vectors.keySet());
        var update = PointsUpdateOperation.UpdateVectors.newBuilder();
        vectors.forEach((id, passages) -> update.addPoints(PointVectors.newBuilder()
                .setId(id)
                .setVectors(VectorsFactory.namedVectors(
                        Map.of(QdrantPayloads.PASSAGES, QdrantPayloads.passages(passages))))));
        var clearPending = PointsUpdateOperation.DeletePayload.newBuilder()
                .setPointsSelector(selector(points.toBuilder()
                        .addMust(ConditionFactory.hasVector(QdrantPayloads.PASSAGES))
                        .build()))
                .addAllKeys(List.of(
                        QdrantPayloads.STATE,
                        QdrantPayloads.CONTENT_KEY,
                        QdrantPayloads.TEXT,
                        QdrantPayloads.BY_SENTENCE));
        return List.of(
                PointsUpdateOperation.newBuilder().setUpdateVectors(update).build(),
                PointsUpdateOperation.newBuilder()
                        .setDeletePayload(clearPending)
                        .build());
    }

    private static PointsSelector selector(Filter points) {
        return PointsSelector.newBuilder().setFilter(points).build();
    }
}
