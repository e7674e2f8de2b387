package dev.memoir.query.adapter.qdrant;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.memoir.query.adapter.BulkWriteBuffer;
import dev.memoir.query.adapter.Prefetched;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.BoundedBatch;
import dev.memoir.query.port.store.Checkpoint;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import io.qdrant.client.WithPayloadSelectorFactory;
import io.qdrant.client.grpc.Common.PointId;
import io.qdrant.client.grpc.Points.OrderBy;
import io.qdrant.client.grpc.Points.PointStruct;
import io.qdrant.client.grpc.Points.PointsUpdateOperation;
import io.qdrant.client.grpc.Points.RetrievedPoint;
import io.qdrant.client.grpc.Points.ScrollPoints;
import io.qdrant.client.grpc.Points.WithPayloadSelector;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The vector and keyword index in one of Qdrant's collections. */
final class QdrantSearchIndex implements SearchIndex {
    /** The terms of one entry's metadata may take hundreds of kilobytes. */
    private static final int FIELDS_AT_ONCE = 128;

    private enum Part {
        WHOLE,
        /** Only the indexed fields change. The point keeps its words and vectors. */
        FIELDS_ONLY,
        SUPPLIED
    }

    private record Write(IndexEntry entry, Part part) {}

    private final QdrantCollection collection;
    private final QdrantCheckpoints checkpoints;
    private final SuppliedVectorCollections supplied;
    private final BulkWriteBuffer<Write> buffer;
    private final Prefetched<IndexedFields> prefetched = new Prefetched<>();

    QdrantSearchIndex(QdrantCollection collection, SuppliedVectorCollections supplied) {
        this.supplied = supplied;
        this.collection = collection;
        this.checkpoints = new QdrantCheckpoints(collection);
        this.buffer = new BulkWriteBuffer<>(this::send, write -> write.entry().bytes());
    }

    private void send(List<Write> writes) {
        sendSupplied(writes);
        List<PointsUpdateOperation> operations = operations(writes);
        if (!operations.isEmpty()) {
            collection.update(operations);
        }
    }

    private void sendSupplied(List<Write> writes) {
        supplied.write(writes.stream()
                .filter(write -> write.part() == Part.SUPPLIED)
                .map(Write::entry)
                .toList());
    }

    private static List<PointsUpdateOperation> operations(List<Write> writes) {
        List<PointStruct> points = writes.stream()
                .filter(write -> write.part() == Part.WHOLE)
                .map(write -> QdrantPayloads.point(write.entry()))
                .toList();
        Stream<PointsUpdateOperation> fieldUpdates = writes.stream()
                .filter(write -> write.part() == Part.FIELDS_ONLY)
                .map(Write::entry)
                .map(entry -> QdrantUpdates.set(
                        QdrantFilters.points(List.of(QdrantPayloads.id(entry.key()))),
                        QdrantPayloads.of(entry.fields())));
        return Stream.concat(points.isEmpty() ? Stream.of() : Stream.of(QdrantUpdates.upsert(points)), fieldUpdates)
                .toList();
    }

    @Override
    public void put(IndexEntry entry) {
        add(new Write(entry, Part.WHOLE));
    }

    @Override
    public void putSupplied(String key, IndexedFields fields, float[] vector) {
        add(new Write(new IndexEntry(key, fields, Map.of(), List.of(vector), null), Part.SUPPLIED));
    }

    private void add(Write write) {
        prefetched.forget(write.entry().key());
        buffer.add(write.entry().key(), write);
    }

    @Override
    public List<IndexHit> nearestSupplied(Clause clause, float[] vector, int depth) {
        return supplied.nearest(clause, vector, depth);
    }

    @Override
    public void updateFields(String key, UnaryOperator<IndexedFields> change) {
        buffer.peek(key)
                .or(() -> stored(key)
                        .map(fields ->
                                new Write(new IndexEntry(key, fields, Map.of(), List.of(), null), Part.FIELDS_ONLY)))
                .ifPresent(write -> add(new Write(
                        write.entry().withFields(change.apply(write.entry().fields())), write.part())));
    }

    @Override
    public void prefetch(Supplier<Set<String>> keys) {
        prefetched.fetch(
                keys.get(),
                IndexedFields::bytes,
                (wanted, found) -> Lists.partition(wanted, FIELDS_AT_ONCE)
                        .forEach(some -> stored(some).forEach(found)));
    }

    private Optional<IndexedFields> stored(String key) {
        return prefetched.knows(key)
                ? prefetched.get(key)
                : Optional.ofNullable(stored(List.of(key)).get(key));
    }

    private Map<String, IndexedFields> stored(List<String> keys) {
        return read(
                        keys.stream().map(QdrantPayloads::id).toList(),
                        WithPayloadSelectorFactory.exclude(List.of(QdrantPayloads.WORDS, QdrantPayloads.TEXT)))
                .map(RetrievedPoint::getPayloadMap)
                .collect(Collectors.toMap(
                        payload -> QdrantPayloads.text(payload, QdrantPayloads.KEY), QdrantPayloads::fields));
    }

    @Override
    public Set<String> attach(Map<String, List<float[]>> vectors) {
        if (vectors.isEmpty()) {
            return Set.of();
        }
        publish();
        // Qdrant refuses vectors for a point that it lacks, and the others with them.
        Set<String> present = read(
                        vectors.keySet().stream().map(QdrantPayloads::id).toList(),
                        WithPayloadSelectorFactory.include(List.of(QdrantPayloads.KEY)))
                .map(point -> QdrantPayloads.text(point.getPayloadMap(), QdrantPayloads.KEY))
                .collect(Collectors.toSet());
        if (!present.isEmpty()) {
            collection.update(QdrantUpdates.attach(present.stream()
                    .collect(Collectors.toMap(QdrantPayloads::id, key -> requireNonNull(vectors.get(key))))));
        }
        return present;
    }

    private Stream<RetrievedPoint> read(Collection<PointId> ids, WithPayloadSelector fields) {
        return collection
                .scroll(ScrollPoints.newBuilder()
                        .setFilter(QdrantFilters.points(ids))
                        .setWithPayload(fields)
                        .setLimit(ids.size()))
                .stream();
    }

    @Override
    public List<IndexEntry> awaitingVectors(Clause clause, int limit) {
        Clause late = Clause.all(Clause.has(IndexEntry.AWAITING), clause);
        // Qdrant will not order by a field until it is indexed. A collection that is still being set up is empty.
        if (count(late) == 0) {
            return List.of();
        }
        List<String> keys = collection
                .scroll(ScrollPoints.newBuilder()
                        .setFilter(QdrantFilters.entries(late))
                        .setOrderBy(OrderBy.newBuilder().setKey(Measure.FROM.field()))
                        .setWithPayload(WithPayloadSelectorFactory.include(List.of(QdrantPayloads.KEY)))
                        .setLimit(limit))
                .stream()
                .map(point -> QdrantPayloads.text(point.getPayloadMap(), QdrantPayloads.KEY))
                .toList();
        return BoundedBatch.first(
                IndexEntry::bytes,
                visitor -> new QdrantEntryReader(List.of(collection)).visit(keys, entry -> {
                    // Another node may have attached the vectors since the search.
                    if (entry.textToEmbed() != null) {
                        visitor.accept(entry);
                    }
                }));
    }

    @Override
    public Map<String, IndexEntry> get(Collection<String> keys) {
        return entryReader().get(keys);
    }

    @Override
    public void scan(Consumer<Map<String, IndexEntry>> pages) {
        entryReader().scan(pages);
    }

    private QdrantEntryReader entryReader() {
        return new QdrantEntryReader(Stream.concat(Stream.of(collection), supplied.existing().stream())
                .toList());
    }

    @Override
    public IndexScope openWithAnyOfEach(Clause clause, List<Set<Integer>> words) {
        return new QdrantIndexScope(collection, QdrantFilters.havingAnyOfEach(QdrantFilters.entries(clause), words));
    }

    @Override
    public void delete(Clause clause) {
        prefetched.clear();
        publish();
        collection.update(List.of(QdrantUpdates.delete(QdrantFilters.entries(clause))));
        supplied.delete(clause);
    }

    @Override
    public long count(Clause clause) {
        return collection.count(QdrantFilters.entries(clause));
    }

    @Override
    public void publish() {
        buffer.send();
    }

    @Override
    public List<Checkpoint> checkpoints() {
        return checkpoints.all();
    }

    @Override
    public void saveCheckpoint(Checkpoint checkpoint) {
        publish();
        checkpoints.saveCheckpoint(checkpoint);
    }

    @Override
    public void deleteCheckpoint(int segment) {
        checkpoints.deleteCheckpoint(segment);
    }

    @Override
    public boolean advance(Checkpoint from, long position) {
        prefetched.clear();
        return buffer.commit(writes -> {
            sendSupplied(writes);
            return checkpoints.advance(operations(writes), from, position);
        });
    }

    @Override
    public void recover() {
        prefetched.clear();
        buffer.recover();
    }

    @Override
    public void abandon() {
        prefetched.clear();
        buffer.abandon();
    }

    /** Deletes the collection itself, so that the next may have another dimension. */
    @Override
    public void clear() {
        buffer.clear();
        collection.drop();
        supplied.drop();
    }

    /** No checkpoint covers the unpublished writes, so they can be dropped. */
    @Override
    public void close() {
        buffer.clear();
    }
}
