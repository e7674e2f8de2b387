package dev.memoir.query.adapter.qdrant;

import static java.util.Objects.requireNonNull;

import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexQuery;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import io.qdrant.client.QueryFactory;
import io.qdrant.client.WithPayloadSelectorFactory;
import io.qdrant.client.WithVectorsSelectorFactory;
import io.qdrant.client.grpc.Common.Filter;
import io.qdrant.client.grpc.Common.PointId;
import io.qdrant.client.grpc.Points.Direction;
import io.qdrant.client.grpc.Points.OrderBy;
import io.qdrant.client.grpc.Points.PrefetchQuery;
import io.qdrant.client.grpc.Points.Query;
import io.qdrant.client.grpc.Points.QueryPoints;
import io.qdrant.client.grpc.Points.ScoredPoint;
import io.qdrant.client.grpc.Points.ScrollPoints;
import io.qdrant.client.grpc.Points.SearchParams;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One search of Qdrant. One round trip chooses the points, and a second fetches their scores and measures. */
final class QdrantIndexScope implements IndexScope {
    private static final long LARGEST_EXACT = 10_000;
    private static final long MAX_TIES = 100_000;
    private static final List<String> HIT_FIELDS = Stream.concat(
                    Stream.of(QdrantPayloads.KEY),
                    Arrays.stream(Measure.values()).map(Measure::field))
            .toList();

    private enum Search {
        BY_VECTOR,
        BY_WORDS,
        PAYLOADS
    }

    private final QdrantCollection collection;
    private final Filter filter;
    private long size = -1;

    QdrantIndexScope(QdrantCollection collection, Filter filter) {
        this.collection = collection;
        this.filter = filter;
    }

    @Override
    public long size() {
        if (size < 0) {
            size = collection.count(filter);
        }
        return size;
    }

    @Override
    public Map<Integer, Long> frequencies(Set<Integer> words) {
        Iterator<Long> counts = collection
                .count(words.stream()
                        .map(word -> QdrantFilters.having(filter, List.of(word)))
                        .toList())
                .iterator();
        Map<Integer, Long> frequencies = new HashMap<>();
        words.forEach(word -> frequencies.put(word, counts.next()));
        return frequencies;
    }

    @Override
    public List<IndexHit> candidates(IndexQuery query, int depth) {
        // One more than asked for tells whether the last place is tied.
        Map<Search, QueryPoints.Builder> searches =
                searches(query, filter, Math.min(depth, size()) + 1, size() <= LARGEST_EXACT);
        if (searches.isEmpty() || depth == 0) {
            return List.of();
        }
        Map<Search, List<ScoredPoint>> found = collection.search(searches);
        Set<PointId> chosen = new HashSet<>(bestByWords(found.getOrDefault(Search.BY_WORDS, List.of()), query, depth));
        found.getOrDefault(Search.BY_VECTOR, List.of()).stream()
                .limit(depth)
                .forEach(point -> chosen.add(point.getId()));
        return hits(chosen, query);
    }

    @Override
    public List<IndexHit> candidatesAmong(Clause narrower, IndexQuery query, int depth) {
        return new QdrantIndexScope(collection, narrowed(narrower)).candidates(query, depth);
    }

    @Override
    public List<float[]> firstVectors(Clause narrower, int limit) {
        return collection
                .scroll(ScrollPoints.newBuilder()
                        .setFilter(narrowed(narrower))
                        .setWithPayload(WithPayloadSelectorFactory.enable(false))
                        .setWithVectors(WithVectorsSelectorFactory.include(List.of(QdrantPayloads.PASSAGES)))
                        .setLimit(limit))
                .stream()
                .flatMap(point -> QdrantPayloads.passagesOf(point).stream().limit(1))
                .toList();
    }

    private Filter narrowed(Clause narrower) {
        return filter.toBuilder().mergeFrom(QdrantFilters.entries(narrower)).build();
    }

    @Override
    public List<List<String>> around(List<IndexHit> hits, int reach) {
        QdrantConversations conversations = new QdrantConversations(collection, filter, hits);
        return hits.stream().map(hit -> conversations.around(hit, reach)).toList();
    }

    @Override
    public List<IndexHit> score(Set<String> keys, IndexQuery query) {
        return hits(keys.stream().map(QdrantPayloads::id).collect(Collectors.toSet()), query);
    }

    /** Qdrant breaks ties arbitrarily. Paging needs a stable order, so the newest points win here. */
    private List<PointId> bestByWords(List<ScoredPoint> ranked, IndexQuery query, int depth) {
        if (ranked.size() <= depth
                || ranked.get(depth).getScore() < ranked.get(depth - 1).getScore()) {
            return ranked.stream().limit(depth).map(ScoredPoint::getId).toList();
        }
        float tie = ranked.get(depth).getScore();
        QueryPoints.Builder newest = QueryPoints.newBuilder()
                .addPrefetch(PrefetchQuery.newBuilder()
                        .setQuery(byWords(query))
                        .setUsing(QdrantPayloads.WORDS)
                        .setFilter(filter)
                        .setScoreThreshold(Math.nextDown(tie))
                        .setLimit(Math.max(ranked.size(), Math.min(size(), MAX_TIES))))
                .setQuery(QueryFactory.orderBy(OrderBy.newBuilder()
                        .setKey(Measure.CREATED.field())
                        .setDirection(Direction.Desc)
                        .build()))
                .setLimit(depth);
        return Stream.of(
                        ranked.stream().filter(point -> point.getScore() > tie).toList(),
                        requireNonNull(collection
                                .search(Map.of(Search.BY_WORDS, newest))
                                .get(Search.BY_WORDS)),
                        ranked)
                .flatMap(List::stream)
                .map(ScoredPoint::getId)
                .distinct()
                .limit(depth)
                .toList();
    }

    /** Scores points, however they were chosen. */
    private List<IndexHit> hits(Set<PointId> ids, IndexQuery query) {
        if (ids.isEmpty()) {
            return List.of();
        }
        Filter these = QdrantFilters.points(ids);
        Map<Search, QueryPoints.Builder> searches = searches(query, these, ids.size(), true);
        searches.put(
                Search.PAYLOADS,
                QueryPoints.newBuilder()
                        .setFilter(these)
                        .setLimit(ids.size())
                        .setWithPayload(WithPayloadSelectorFactory.include(HIT_FIELDS)));
        Map<Search, List<ScoredPoint>> found = collection.search(searches);
        Map<PointId, Float> cosines = scores(found.getOrDefault(Search.BY_VECTOR, List.of()));
        Map<PointId, Float> keywords = scores(found.getOrDefault(Search.BY_WORDS, List.of()));
        return found.getOrDefault(Search.PAYLOADS, List.of()).stream()
                .map(point -> new IndexHit(
                        QdrantPayloads.text(point.getPayloadMap(), QdrantPayloads.KEY),
                        cosines.getOrDefault(point.getId(), Float.NaN),
                        keywords.getOrDefault(point.getId(), 0f),
                        QdrantPayloads.measures(point.getPayloadMap())))
                .toList();
    }

    private static Map<Search, QueryPoints.Builder> searches(
            IndexQuery query, Filter among, long limit, boolean exact) {
        Map<Search, QueryPoints.Builder> searches = new EnumMap<>(Search.class);
        if (query.vector() != null) {
            searches.put(
                    Search.BY_VECTOR,
                    QueryPoints.newBuilder()
                            .setQuery(QueryFactory.nearest(new float[][] {query.vector()}))
                            .setUsing(QdrantPayloads.PASSAGES)
                            .setParams(SearchParams.newBuilder().setExact(exact).setHnswEf(2 * limit)));
        }
        if (!query.words().isEmpty()) {
            searches.put(
                    Search.BY_WORDS,
                    QueryPoints.newBuilder().setQuery(byWords(query)).setUsing(QdrantPayloads.WORDS));
        }
        searches.values().forEach(search -> search.setFilter(among).setLimit(limit));
        return searches;
    }

    private static Query byWords(IndexQuery query) {
        return QueryFactory.nearest(
                query.words().values().stream().map(Double::floatValue).toList(),
                List.copyOf(query.words().keySet()));
    }

    private static Map<PointId, Float> scores(List<ScoredPoint> points) {
        return points.stream().collect(Collectors.toMap(ScoredPoint::getId, ScoredPoint::getScore));
    }

    @Override
    public void close() {}
}
