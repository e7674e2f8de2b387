package dev.memoir.query.qdrant;

import static io.qdrant.client.ValueFactory.value;

import dev.memoir.query.store.Checkpoint;
import dev.memoir.query.store.Term;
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

/** Checkpoints as points without vectors, in the collection itself, so that whoever empties it takes them along. */
record Checkpoints(QdrantCollection collection) {
    private static final int MOST = 1024;
    private static final String ORIGIN = "origin";
    private static final String POSITION = "position";

    List<Checkpoint> all() {
        return collection
                .scroll(ScrollPoints.newBuilder()
                        .setFilter(Filters.all(Filters.CHECKPOINT))
                        .setWithPayload(WithPayloadSelectorFactory.enable(true))
                        .setLimit(MOST))
                .stream()
                .map(point -> new Checkpoint(
                        Payloads.text(point.getPayloadMap(), ORIGIN),
                        (int) point.getId().getNum(),
                        Payloads.number(point.getPayloadMap(), POSITION)))
                .toList();
    }

    void mark(Checkpoint checkpoint) {
        collection.ensure();
        collection.update(List.of(Updates.upsert(List.of(PointStruct.newBuilder()
                .setId(PointIdFactory.id(checkpoint.segment()))
                .putAllPayload(fields(checkpoint))
                .setVectors(VectorsFactory.namedVectors(Map.of()))
                .build()))));
    }

    void unmark(int segment) {
        collection.update(List.of(Updates.delete(Filters.points(List.of(PointIdFactory.id(segment))))));
    }

    /** Qdrant does not tell whether a filter matched, so the checkpoint is read back. */
    boolean advance(List<PointsUpdateOperation> first, Checkpoint from, long position) {
        Filter unchanged = Filters.all(
                ConditionFactory.hasId(PointIdFactory.id(from.segment())),
                ConditionFactory.matchKeyword(Payloads.TERMS, stamp(from)));
        collection.update(Stream.concat(first.stream(), Stream.of(Updates.set(unchanged, fields(from.at(position)))))
                .toList());
        return all().contains(from.at(position));
    }

    private static Map<String, Value> fields(Checkpoint checkpoint) {
        return Map.of(
                Payloads.STATE,
                value(Payloads.CHECKPOINT),
                Payloads.TERMS,
                value(stamp(checkpoint)),
                ORIGIN,
                value(checkpoint.origin()),
                POSITION,
                value(checkpoint.position()));
    }

    /** A checkpoint as a term, since a server in strict mode filters by indexed fields alone. */
    private static String stamp(Checkpoint checkpoint) {
        return Term.of(checkpoint.origin(), Long.toString(checkpoint.position()))
                .hash();
    }
}
