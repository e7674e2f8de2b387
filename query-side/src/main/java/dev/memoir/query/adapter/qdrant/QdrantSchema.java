package dev.memoir.query.adapter.qdrant;

import dev.memoir.query.port.store.Measure;
import io.qdrant.client.grpc.Collections.CollectionInfo;
import io.qdrant.client.grpc.Collections.CreateCollection;
import io.qdrant.client.grpc.Collections.DeleteCollection;
import io.qdrant.client.grpc.Collections.Distance;
import io.qdrant.client.grpc.Collections.GetCollectionInfoRequest;
import io.qdrant.client.grpc.Collections.GetCollectionInfoResponse;
import io.qdrant.client.grpc.Collections.HnswConfigDiff;
import io.qdrant.client.grpc.Collections.IntegerIndexParams;
import io.qdrant.client.grpc.Collections.KeywordIndexParams;
import io.qdrant.client.grpc.Collections.MultiVectorComparator;
import io.qdrant.client.grpc.Collections.MultiVectorConfig;
import io.qdrant.client.grpc.Collections.PayloadIndexParams;
import io.qdrant.client.grpc.Collections.SparseVectorConfig;
import io.qdrant.client.grpc.Collections.SparseVectorParams;
import io.qdrant.client.grpc.Collections.VectorParams;
import io.qdrant.client.grpc.Collections.VectorParamsMap;
import io.qdrant.client.grpc.Collections.VectorsConfig;
import io.qdrant.client.grpc.Points.CreateFieldIndexCollection;
import io.qdrant.client.grpc.Points.FieldType;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Creates a collection as Qdrant advises for many tenants: one collection for all, a tenant index that keeps each
 * tenant's points together, and an HNSW graph for each tenant instead of one for all.
 */
record QdrantSchema(QdrantConnection server, String name, int dimension) {
    private static final int LINKS_WITHIN_TENANT = 16;

    /** Makes whatever is missing, so it also finishes what another node began. */
    void ensure() {
        Optional<CollectionInfo> found = server.reply(server.collections()
                        .get(GetCollectionInfoRequest.newBuilder()
                                .setCollectionName(name)
                                .build()))
                .map(GetCollectionInfoResponse::getResult);
        if (found.isEmpty()) {
            server.reply(server.collections().create(collection()));
        }
        Set<String> indexed =
                found.map(info -> info.getPayloadSchemaMap().keySet()).orElse(Set.of());
        indexes()
                .filter(index -> !indexed.contains(index.getFieldName()))
                .forEach(index -> server.reply(server.writing()
                        .createFieldIndex(
                                index.setCollectionName(name).setWait(true).build())));
    }

    void drop() {
        server.reply(server.collections()
                .delete(DeleteCollection.newBuilder().setCollectionName(name).build()));
    }

    CreateCollection collection() {
        VectorParams passages = VectorParams.newBuilder()
                .setSize(dimension)
                .setDistance(Distance.Dot)
                .setMultivectorConfig(MultiVectorConfig.newBuilder().setComparator(MultiVectorComparator.MaxSim))
                .build();
        return CreateCollection.newBuilder()
                .setCollectionName(name)
                .setVectorsConfig(VectorsConfig.newBuilder()
                        .setParamsMap(VectorParamsMap.newBuilder().putMap(QdrantPayloads.PASSAGES, passages)))
                .setSparseVectorsConfig(SparseVectorConfig.newBuilder()
                        .putMap(QdrantPayloads.WORDS, SparseVectorParams.getDefaultInstance()))
                .setHnswConfig(HnswConfigDiff.newBuilder().setM(0).setPayloadM(LINKS_WITHIN_TENANT))
                .build();
    }

    private static Stream<CreateFieldIndexCollection.Builder> indexes() {
        return Stream.concat(
                Stream.of(
                        keyword(QdrantPayloads.TENANT, true),
                        keyword(QdrantPayloads.TERMS, false),
                        keyword(QdrantPayloads.STATE, false),
                        integer(QdrantPayloads.WORDS, true, false),
                        keyword(QdrantPayloads.QUANTITIES + "[]." + QdrantPayloads.NAME, false),
                        integer(QdrantPayloads.QUANTITIES + "[]." + QdrantPayloads.HIGH, false, true),
                        integer(QdrantPayloads.QUANTITIES + "[]." + QdrantPayloads.LOW, false, true)),
                Arrays.stream(Measure.values())
                        .filter(Measure::indexed)
                        .map(measure -> integer(measure.field(), measure == Measure.THREAD, true)));
    }

    private static CreateFieldIndexCollection.Builder keyword(String field, boolean tenant) {
        return index(
                field,
                FieldType.FieldTypeKeyword,
                PayloadIndexParams.newBuilder()
                        .setKeywordIndexParams(KeywordIndexParams.newBuilder()
                                .setIsTenant(tenant)
                                .setEnableHnsw(tenant)));
    }

    private static CreateFieldIndexCollection.Builder integer(String field, boolean lookup, boolean range) {
        return index(
                field,
                FieldType.FieldTypeInteger,
                PayloadIndexParams.newBuilder()
                        .setIntegerIndexParams(IntegerIndexParams.newBuilder()
                                .setLookup(lookup)
                                .setRange(range)
                                .setEnableHnsw(false)));
    }

    private static CreateFieldIndexCollection.Builder index(
            String field, FieldType type, PayloadIndexParams.Builder params) {
        return CreateFieldIndexCollection.newBuilder()
                .setFieldName(field)
                .setFieldType(type)
                .setFieldIndexParams(params);
    }
}
