package dev.memoir.query.adapter.qdrant;

import static io.qdrant.client.ValueFactory.value;

import dev.memoir.query.port.store.Checkpoint;
import dev.memoir.query.port.store.Term;
import io.qdrant.client.ConditionFactory;
import io.qdrant.client.PointIdFactory;
import io.qdrant.client.VectorsFactory;
import io.qdrant.client.WithPayloadSelectorFactory;
import io.qdrant.client.grpc.Common.Filter;
import io.qdrant.client.grpc.JsonWithInt.Value;
import io.qdrant.client.grpc.Points.PointStruct;
import io.qdrant.client.grpc.Points.PointsUpdateOperation;
import io.qdrant.client.grpc.Points.ScrollPoints;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Stores checkpoints as points without vectors in the index's collection, so emptying it also resets them. */
record QdrantCheckpoints(QdrantCollection collection) {
    private static final int MOST = 1024;
    private static final String ORIGIN = "origin";
    private static final String POSITION = "position";

    List<Checkpoint> all() {
        return collection
                .scroll(ScrollPoints.newBuilder()
                        .setFilter(QdrantFilters.all(QdrantFilters.CHECKPOINT))
                        .setWithPayload(WithPayloadSelectorFactory.enable(true))
                        .setLimit(MOST))
                .stream()
                .map(point -> new Checkpoint(
                        QdrantPayloads.text(point.getPayloadMap(), ORIGIN),
                        (int) point.getId().getNum(),
                        QdrantPayloads.number(point.getPayloadMap(), POSITION)))
                .toList();
    }

    void saveCheckpoint(Checkpoint checkpoint) {
        collection.ensure();
        collection.update(List.of(QdrantUpdates.upsert(List.of(PointStruct.newBuilder()
                .setId(PointIdFactory.id(checkpoint.segment()))
                .putAllPayload(fields(checkpoint))
                .setVectors(VectorsFactory.namedVectors(Map.of()))
                .build()))));
    }

    void deleteCheckpoint(int segment) {
        collection.update(List.of(QdrantUpdates.delete(QdrantFilters.points(List.of(PointIdFactory.id(segment))))));
    }

    /** Qdrant does not tell whether a filter matched, so the checkpoint is read back. */
    boolean advance(List<PointsUpdateOperation> first, Checkpoint from, long position) {
        Filter unchanged = QdrantFilters.all(
                ConditionFactory.hasId(PointIdFactory.id(from.segment())),
                ConditionFactory.matchKeyword(QdrantPayloads.TERMS, termOf(from)));
        collection.update(Stream.concat(
                        first.stream(), Stream.of(QdrantUpdates.set(unchanged, fields(from.at(position)))))
                .toList());
        return all().contains(from.at(position));
    }

    private static Map<String, Value> fields(Checkpoint checkpoint) {
        return Map.of(
                QdrantPayloads.STATE,
                value(QdrantPayloads.CHECKPOINT),
                QdrantPayloads.TERMS,
                value(termOf(checkpoint)),
                ORIGIN,
                value(checkpoint.origin()),
                POSITION,
                value(checkpoint.position()));
    }

    /** A checkpoint as a term, since a server in strict mode filters by indexed fields alone. */
    private static String termOf(Checkpoint checkpoint) {
        return Term.of(checkpoint.origin(), Long.toString(checkpoint.position()))
                .hash();
    }
}
