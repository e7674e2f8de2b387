package dev.memoir.query.adapter.qdrant;

import com.google.common.collect.Lists;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ScannableStore;
import io.qdrant.client.WithPayloadSelectorFactory;
import io.qdrant.client.WithVectorsSelectorFactory;
import io.qdrant.client.grpc.Common.Filter;
import io.qdrant.client.grpc.Points.RetrievedPoint;
import io.qdrant.client.grpc.Points.ScrollPoints;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads the entries of some collections back with all that they hold. */
record QdrantEntryReader(List<QdrantCollection> collections) implements ScannableStore<IndexEntry> {
    /** Qdrant's replies can be limited only by a count, and an entry's vectors may take 4 MB. */
    private static final int AT_ONCE = 16;

    /** Passes on the entries of those of the keys that have one, in order. */
    void visit(List<String> keys, Consumer<IndexEntry> visitor) {
        for (List<String> some : Lists.partition(keys, AT_ONCE)) {
            Map<String, IndexEntry> found = get(some);
            some.stream().filter(found::containsKey).map(found::get).forEach(visitor);
        }
    }

    @Override
    public Map<String, IndexEntry> get(Collection<String> keys) {
        Map<String, IndexEntry> found = new HashMap<>();
        if (!keys.isEmpty()) {
            Filter wanted =
                    QdrantFilters.points(keys.stream().map(QdrantPayloads::id).toList());
            collections.forEach(collection -> found.putAll(byKey(collection.scroll(request(wanted, keys.size())))));
        }
        return found;
    }

    @Override
    public void scan(Consumer<Map<String, IndexEntry>> pages) {
        for (QdrantCollection collection : collections) {
            // The point after a page is the offset of the next, which begins with it.
            ScrollPoints.Builder request = request(QdrantFilters.entries(Clause.EVERYTHING), AT_ONCE + 1);
            List<RetrievedPoint> points = collection.scroll(request);
            while (points.size() > AT_ONCE) {
                pages.accept(byKey(points.subList(0, AT_ONCE)));
                points = collection.scroll(request.setOffset(points.get(AT_ONCE).getId()));
            }
            pages.accept(byKey(points));
        }
    }

    private static ScrollPoints.Builder request(Filter filter, int limit) {
        return ScrollPoints.newBuilder()
                .setFilter(filter)
                .setLimit(limit)
                .setWithPayload(WithPayloadSelectorFactory.exclude(List.of(QdrantPayloads.WORDS)))
                .setWithVectors(WithVectorsSelectorFactory.enable(true));
    }

    private static Map<String, IndexEntry> byKey(List<RetrievedPoint> points) {
        Map<String, IndexEntry> entries = new HashMap<>();
        points.stream().map(QdrantPayloads::entry).forEach(entry -> entries.put(entry.key(), entry));
        return entries;
    }
}
