package dev.memoir.query.adapter.qdrant;

import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexQuery;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.Clause;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Callers' own vectors, in collections beside the index's. A collection has one dimension, and Qdrant keeps room in
 * every point for each named vector, so they cannot share the index's. Each vector is padded with zeros to one of a few
 * sizes, which changes no cosine and bounds the number of collections.
 */
final class SuppliedVectorCollections {

    private static final List<Integer> SIZES = List.of(128, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096);

    private final QdrantConnection server;
    private final String prefix;
    private final Map<Integer, QdrantCollection> bySize = new ConcurrentHashMap<>();

    SuppliedVectorCollections(QdrantConnection server, String index) {
        this.server = server;
        this.prefix = index + "-supplied-";
    }

    void write(List<IndexEntry> entries) {
        entries.stream()
                .map(entry -> entry.embedded(List.of(padded(entry.vectors().get(0)))))
                .collect(Collectors.groupingBy(
                        entry -> entry.vectors().get(0).length,
                        Collectors.mapping(QdrantPayloads::point, Collectors.toList())))
                .forEach((size, points) -> collection(size).update(List.of(QdrantUpdates.upsert(points))));
    }

    List<IndexHit> nearest(Clause clause, float[] vector, int depth) {
        float[] padded = padded(vector);
        try (IndexScope scope = new QdrantIndexScope(collection(padded.length), QdrantFilters.entries(clause))) {
            return scope.candidates(new IndexQuery(padded, Map.of()), depth);
        }
    }

    void delete(Clause clause) {
        existing().forEach(each -> each.update(List.of(QdrantUpdates.delete(QdrantFilters.entries(clause)))));
    }

    void drop() {
        existing().forEach(QdrantCollection::drop);
        bySize.clear();
    }

    /** Qdrant is asked, since another node may have made one. */
    List<QdrantCollection> existing() {
        Set<String> names = server.collectionNames();
        return SIZES.stream()
                .filter(size -> names.contains(prefix + size))
                .map(this::collection)
                .toList();
    }

    private QdrantCollection collection(int size) {
        return bySize.computeIfAbsent(
                size, key -> new QdrantCollection(server, new QdrantSchema(server, prefix + size, size)));
    }

    private static float[] padded(float[] vector) {
        return Arrays.copyOf(
                vector,
                SIZES.stream().filter(size -> size >= vector.length).findFirst().orElseThrow());
    }
}
