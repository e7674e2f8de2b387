package dev.memoir.query.adapter.qdrant;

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
            ScrollPoints.Builder request = request(QdrantFilters.entries(Clause.EVERYTHING), PAGE + 1);
            List<RetrievedPoint> points = collection.scroll(request);
            while (points.size() > PAGE) {
                pages.accept(byKey(points.subList(0, PAGE)));
                points = collection.scroll(request.setOffset(points.get(PAGE).getId()));
            }
            pages.accept(byKey(points));
        }
    }

    private static ScrollPoints.Builder request(Filter filter, int limit) {
        return ScrollPoints.newBuilder()
                .setFilter(filter)
                .setLimit(limit)
                .setWithPayload(WithPayloadSelectorFactory.enable(true))
                .setWithVectors(WithVectorsSelectorFactory.enable(true));
    }

    private static Map<String, IndexEntry> byKey(List<RetrievedPoint> points) {
        Map<String, IndexEntry> entries = new HashMap<>();
        points.stream().map(QdrantPayloads::entry).forEach(entry -> entries.put(entry.key(), entry));
        return entries;
    }
}
